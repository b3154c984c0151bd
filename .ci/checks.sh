# shellcheck shell=bash
# What the checks share. They read it from the root of the checkout.

source .ci/common.sh
checkout=$PWD

# prepare_checks CONDA_PACKAGE...: installs what .ci/run and .ci/release-check both need, and these packages.
# It sets `scratch` to a temporary directory, and puts a Python environment first on PATH.
prepare_checks() {
  need micromamba "see https://mamba.readthedocs.io" micromamba --version
  .ci/install chromium firefox-esr fonts-dejavu-core git librsvg2-bin poppler-utils
  command -v npx >/dev/null || .ci/install npm
  python3 -c 'import ensurepip' 2>/dev/null || .ci/install python3-venv
  .ci/install-cross

  scratch=$(mktemp -d)
  trap 'rm -rf "$scratch"' EXIT
  python3 -m venv "$scratch/venv"
  export PATH=$scratch/venv/bin:$PATH CONDA_TOOLS=$scratch/conda
  pip install --quiet --requirement bindings/requirements.txt
  micromamba create --quiet --yes --prefix "$CONDA_TOOLS" --channel conda-forge "$@"

  # Nothing is built twice here, and nobody steps through it in a debugger.
  export CARGO_INCREMENTAL=0 CARGO_PROFILE_DEV_DEBUG=false
  # Each traced command starts with the seconds so far.
  PS4='+ ${SECONDS}s '
}

# at_most BYTES FILE
at_most() {
  local size
  size=$(stat -c %s "$2")
  echo "$(basename "$2"): $size bytes"
  [ "$size" -le "$1" ]
}

# draws_27 COMMAND...: this treeplot writes the golden files, into the current directory.
draws_27() {
  for extension in svg png pdf tex; do
    "$@" 27 -o "27.$extension"
    cmp "27.$extension" "$checkout/tests/golden/27.$extension"
    rm "27.$extension"
  done
}

# A server that stays up spares each run a second of starting one, so stop it with `wineserver --kill`.
# Wine's services would hold a test's pipes open, so they start here.
start_wine() {
  export WINEPREFIX=$CARGO_TARGET_DIR/wine WINEPATH=$cross_root/wine WINEDEBUG=-all
  mkdir -p "$WINEPREFIX"
  wineserver --persistent || true
  $wine wineboot </dev/null >/dev/null 2>&1
}
