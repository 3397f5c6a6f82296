# Gates an interpreter on GitHub Actions. Copy it to .github/workflows/conformance.yml.
# It expects this project as a submodule in tools/tclconform, and a baseline made with --update.
name: Tcl conformance
on: [push, pull_request]
permissions:
  contents: read

jobs:
  gate:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - run: apt-get update && apt-get install -y git ca-certificates
      - uses: actions/checkout@v4
        with:
          submodules: true
      - name: Build tclconform
        run: tools/tclconform/ci/build
      - name: Build the interpreter
        run: make
      - name: Gate  # annotates each departure, and writes the step's summary
        run: >
          tools/tclconform/build/bin/tclconform run --subject ./my-tclsh
          --baseline tcl-baseline.json --out report.json --junit junit.xml
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: conformance
          path: |
            report.json
            junit.xml
