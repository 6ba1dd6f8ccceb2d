name: Desktop application

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: "20.19"
      - run: bash .ci/run

  desktop:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm ci
      - run: node node_modules/electron/install.js
      - name: Install the browser for the tests
        run: npx playwright install --with-deps chromium
      - name: Test in Electron
        shell: bash
        env:
          # A missing binary then fails the test instead of skipping it.
          MODELS_STUDIO_REQUIRE_ELECTRON: "1"
        run: ${{ runner.os == 'Linux' && 'xvfb-run -a' || '' }} npx playwright test test/e2e/electron.spec.ts
      - name: Build the installers
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: "false"
        run: npm run dist
      - name: Launch the packed application, open an example and run it
        shell: bash
        env:
          MODELS_STUDIO_PACKAGED: release
        run: ${{ runner.os == 'Linux' && 'xvfb-run -a' || '' }} npx playwright test test/e2e/packaged.spec.ts
      - uses: actions/upload-artifact@v4
        with:
          name: installers-${{ runner.os }}
          if-no-files-found: error
          path: |
            release/*.exe
            release/*.dmg
            release/*.AppImage
            release/*.deb
