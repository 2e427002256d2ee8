name: CI

on:
  push:
  pull_request:
  schedule:
    - cron: "17 2 * * *"

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    # Debian has the outside tools as packages, and the image the oldest Rust that the command supports.
    container: rust:1.95-bookworm
    steps:
      - uses: actions/checkout@v4
        with:
          # ci/api.sh compares with the commit of the last release.
          fetch-depth: 0
      # The container's user does not own the checkout.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: bash .ci/run
      - run: cargo deny check advisories

  libraries-on-oldest-rust:
    runs-on: ubuntu-latest
    container: rust:1.88-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: |
          source ci/common.sh
          cargo check --locked --all-features "${LIBRARIES[@]/#/--package=}"
        shell: bash

  campaign:
    if: github.event_name == 'schedule'
    runs-on: ubuntu-latest
    container: rust:1.95-bookworm
    steps:
      - uses: actions/checkout@v4
      - uses: actions/cache@v4
        with:
          path: fuzz/corpus
          key: corpus-${{ github.run_id }}
          restore-keys: corpus-
      - run: ci/install.sh
      - run: ci/fuzz-campaign.sh 600
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: findings
          path: fuzz/artifacts
