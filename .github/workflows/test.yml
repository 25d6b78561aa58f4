name: Test

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  verify:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - name: All tests and checks, with ImageJ under Xvfb
        if: runner.os == 'Linux'
        run: .ci/run
      - name: The tests that need no Xvfb
        if: runner.os != 'Linux'
        run: mvn -B -ntp verify
