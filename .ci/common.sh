# shellcheck shell=bash disable=SC2034
# What the build scripts share. They read it from the root of the checkout.

export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}
cross_target_dir=$CARGO_TARGET_DIR/cross
cross_root=${XDG_CACHE_HOME:-$HOME/.cache}/cross-cargo
version=$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
# With random addresses, about one start in some thousands puts the heap where Wine must map its own data.
wine='setarch --addr-no-randomize wine'

host() {
  rustc -vV | sed -n 's/^host: //p'
}

# need WHAT HOW_TO_GET_IT COMMAND...: stops with advice unless the command succeeds.
need() {
  "${@:3}" >/dev/null 2>&1 && return
  echo "$1 is missing. To get it: $2" >&2
  exit 1
}

need_rust() {
  need Rust "see https://rustup.rs" cargo --version
}

# pyproject.toml names the same files for the wheel.
copy_licenses() {
  mkdir -p "$1"
  cp LICENSE-* licenses/* assets/GUST-FONT-LICENSE.txt assets/OFL.txt assets/MANIFEST-* "$1"
}
