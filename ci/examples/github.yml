# Gates an interpreter on GitHub Actions. Copy it to .github/workflows/conformance.yml.
# It expects this project as a submodule in tools/tclconform, and a baseline made with --update.
# Without a submodule, write `uses: OWNER/REPOSITORY@REF`, naming this project's repository.
name: Tcl conformance
on: [push, pull_request]
permissions:
  contents: read

jobs:
  gate:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
        with:
          submodules: true
      - run: make
      - uses: ./tools/tclconform
        with:
          subject: ./my-tclsh
          baseline: tcl-baseline.json
          debian-mirror: ${{ vars.DEBIAN_MIRROR }}
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: conformance
          path: tclconform-*
