name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

env:
  CARGO_TERM_COLOR: always
  RUSTUP_TOOLCHAIN: "1.95"

jobs:
  linux:
    runs-on: ubuntu-24.04
    timeout-minutes: 120
    env:
      CARGO_TARGET_DIR: ${{ github.workspace }}/target
    steps:
      - uses: actions/checkout@v5
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --component clippy,rustfmt
      - uses: Swatinem/rust-cache@v2
      - run: .ci/run

  ios-simulator:
    runs-on: macos-26
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v5
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - uses: Swatinem/rust-cache@v2
        with:
          workspaces: mobile
      - run: cargo xtask mobile doctor
      - name: Build, launch and measure, and fail if no frame is drawn
        run: cargo xtask mobile ios --measure
      - name: Take a screenshot and collect the app's log
        if: ${{ !cancelled() }}
        run: |
          mkdir simulator
          cp ~/Library/Logs/DiagnosticReports/SteerLib* simulator || true
          xcrun simctl io booted screenshot simulator/screen.png
          xcrun simctl spawn booted log show --last 15m --predicate 'process == "SteerLib"' > simulator/app.log
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: ios-simulator
          path: simulator
