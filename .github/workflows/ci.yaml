name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    env:
      PROVIDER: k3s
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 25
          cache: maven
      - run: sudo apt-get update && sudo apt-get install -y redis-server redis-tools shellcheck prometheus
      - uses: mamba-org/setup-micromamba@v2
      - run: make test
      - run: make e2e
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: diagnostics
          path: |
            **/target/surefire-reports
            e2e/kubernetes/target/diagnostics
