# Tests on the three systems. A tag such as v0.2.0 also makes a release, with a binary for each
# and the live page, and puts that page on GitHub Pages.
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
          name: release-${{ matrix.system }}
          path: archives

  page:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - run: rustup toolchain install stable --profile minimal --target wasm32-unknown-unknown --no-self-update && rustup default stable
      - run: web/build site && cp site/index.html hmstep-live.html
      - uses: actions/upload-artifact@v6
        if: github.ref_type == 'tag'
        with:
          name: release-page
          path: hmstep-live.html
      - uses: actions/upload-pages-artifact@v4
        if: github.ref_type == 'tag'
        with:
          path: site

  # The repository's settings must have GitHub Actions as the source of Pages, and let tags deploy to it.
  deploy:
    if: github.ref_type == 'tag'
    needs: [test, page]
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4

  release:
    if: github.ref_type == 'tag'
    needs: [test, page]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          pattern: release-*
          path: archives
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" archives/* --repo "$GITHUB_REPOSITORY" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
