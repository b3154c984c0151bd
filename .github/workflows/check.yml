# Runs one of the two check scripts on Debian, for which they are written. The other workflows call this one.
name: Check

on:
  workflow_call:
    inputs:
      script:
        description: The script to run, .ci/run or .ci/release-check.
        type: string
        required: true

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-24.04
    container:
      image: rust:1-bookworm
      # The tests mount file systems and trace programs, and Wine turns off random addresses.
      options: --privileged
    steps:
      - uses: actions/checkout@v7
      - run: git config --global --add safe.directory '*'
      - run: rustup component add clippy rustfmt
      - uses: mamba-org/setup-micromamba@v3
        with:
          init-shell: none
      - run: bash "$SCRIPT"
        env:
          SCRIPT: ${{ inputs.script }}
