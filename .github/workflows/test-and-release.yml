# Tests on the three systems. A tag such as v0.2.0 also makes a release, with a binary for each.
name: Test and release

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.system }}
    steps:
      - uses: actions/checkout@v6
      - run: rustup toolchain install stable --profile minimal --no-self-update && rustup default stable
      - run: cargo test --locked
      - name: Build and pack the binary
        if: github.ref_type == 'tag'
        env:
          # So it needs neither Visual C's runtime nor a glibc as new as the runner's. macOS ignores this.
          RUSTFLAGS: -C target-feature=+crt-static
        run: |
          host=$(rustc --print host-tuple)
          cargo build --locked --profile dist --target "$host"
          name="hmstep-$GITHUB_REF_NAME-$host"
          mkdir archives
          if [ "$RUNNER_OS" = Windows ]; then
            7z a "archives/$name.zip" "./target/$host/dist/hmstep.exe"
          else
            tar -czf "archives/$name.tar.gz" -C "target/$host/dist" hmstep
          fi
      - uses: actions/upload-artifact@v6
        if: github.ref_type == 'tag'
        with:
          name: ${{ matrix.system }}
          path: archives

  release:
    if: github.ref_type == 'tag'
    needs: test
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          path: archives
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" archives/* --repo "$GITHUB_REPOSITORY" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
