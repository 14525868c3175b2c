name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  ci:
    # This image has Rust and Chrome.
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
        with:
          # The release tests clone this checkout.
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 20
      - run: npm install --global npm@11
      - uses: actions/setup-go@v6
        with:
          go-version: "1.26"
          cache-dependency-path: test/interop/*/go.sum
      - uses: actions/cache@v4
        with:
          path: |
            ~/.cache/multiaddr-kit
            ~/.cargo/registry
          key: interop-${{ hashFiles('test/interop/*/go.sum', 'test/interop/*/Cargo.lock') }}
          restore-keys: interop-
      - name: Let a user without root make a network namespace
        run: sudo sysctl --write kernel.apparmor_restrict_unprivileged_userns=0
      - run: .ci/run
        env:
          CHROMIUM: /usr/bin/google-chrome
