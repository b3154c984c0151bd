# A tag such as v0.1.0 runs every check, and then makes a draft release with every file. Nothing is sent to a registry.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  check:
    strategy:
      matrix:
        script: [.ci/run, .ci/release-check]
    uses: ./.github/workflows/check.yml
    with:
      script: ${{ matrix.script }}

  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { system: ubuntu-24.04, parts: archive wheel source typst web }
          - { system: ubuntu-24.04-arm, parts: archive wheel }
          - { system: macos-15, parts: archive wheel }
          - { system: macos-15-intel, parts: archive wheel }
          - { system: windows-2025, parts: archive wheel }
          - { system: windows-11-arm, parts: archive wheel }
    runs-on: ${{ matrix.system }}
    env:
      RUSTUP_TOOLCHAIN: stable
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.13"
      - run: rustup toolchain install stable --profile minimal --target wasm32-unknown-unknown --no-self-update
      - run: python3 -m pip install -r .ci/release-requirements.txt
      - name: Check the tag and the notices
        run: |
          source .ci/common.sh
          [ "$GITHUB_REF_NAME" = "v$version" ]
          python3 .ci/notices.py | diff - licenses/CRATES.txt
      - run: .ci/release dist ${{ matrix.parts }}
      - name: Run what was built
        run: |
          cd "$RUNNER_TEMP"
          for archive in "$GITHUB_WORKSPACE"/dist/treeplot-*; do python3 -c 'import shutil, sys; shutil.unpack_archive(sys.argv[1])' "$archive"; done
          python3 -m pip install --no-index --find-links "$GITHUB_WORKSPACE/dist" treeplot-figures
          "$(echo ./treeplot-*/)treeplot" 27 -o archive.svg
          treeplot 27 -o wheel.svg
          python3 -c 'import treeplot; treeplot.tree(27).save("module.svg")'
          for made in *.svg; do cmp "$made" "$GITHUB_WORKSPACE/tests/golden/27.svg"; done
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.system }}
          path: |
            dist
            !dist/SHA256SUMS

  draft:
    needs: [check, build]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v7
      - uses: actions/download-artifact@v8
        with:
          path: dist
          merge-multiple: true
      - working-directory: dist
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          for folder in typst web; do tar -czf "treeplot-${GITHUB_REF_NAME#v}-$folder.tar.gz" $folder; done
          sha256sum treeplot* >SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --draft --verify-tag --notes-file ../CHANGELOG.md treeplot* SHA256SUMS
