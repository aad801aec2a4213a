# Builds the wheel and the source archive, and runs the tour from that wheel on each system.
name: Package

on:
  push:
    branches: [main]
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: "17"
          cache: maven
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - run: install/package
      - uses: actions/upload-artifact@v4
        with:
          name: stackbook
          path: dist

  tour:
    needs: build
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest, ubuntu-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
          sparse-checkout: install/tools
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - uses: actions/download-artifact@v5
        with:
          name: stackbook
          path: dist
      - name: Install the wheel
        run: |
          wheels=(dist/*.whl)
          pip install "${wheels[0]}[jre,lab,site]"
      - name: Run the tour
        run: |
          stackbook --version
          stackbook lectures course
          PYTHONIOENCODING=utf-8 python install/tools/check_tour.py course/tour.ipynb tour.html
      - run: stackbook site _site
