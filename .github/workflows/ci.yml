name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    # .ci/run installs Debian's packages as root. This image has Go, a C compiler and make.
    container: golang:1.26-bookworm
    steps:
      - uses: actions/checkout@v4
      # The checkout belongs to another user than the container's, and go build asks git about it.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run
