name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          # The last is the default; .ci/run tries installs on the others.
          python-version: |
            3.10
            3.13
            3.11
      - run: sudo env "PATH=$PATH" bash .ci/run
