name: Check

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    # The tests are written for Debian's packages, and make network and mount namespaces.
    container:
      image: debian:bookworm
      options: --privileged --init
    steps:
      - name: Install Git
        run: |
          apt-get update -qq
          apt-get install -qq --yes --no-install-recommends git ca-certificates
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/checkout@v4
      - name: Test, and build the Debian package and the zip
        run: ./check
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
          micromamba-binary-path: /usr/local/bin/micromamba
      - name: Build the Windows installer
        run: src/packages/windows/build
      - name: Keep the log
        if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: log
          path: target/check.log
      - name: Keep the packages
        uses: actions/upload-artifact@v4
        with:
          name: packages
          path: |
            server/target/rollcast_*.deb
            server/target/rollcast-*.zip
            server/target/rollcast-*.exe
