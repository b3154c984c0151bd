# shellcheck shell=bash
# What the checks share. They read it from the root of the checkout.

source .ci/common.sh
checkout=$PWD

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
