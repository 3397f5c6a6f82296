name: tclconform
description: Compare an interpreter of Tcl with a real Tcl 9, and fail on a departure from its baseline
branding: {icon: check-circle, color: blue}

inputs:
  subject:
    description: The engine under test, such as ./my-tclsh or "host:./my-host"
    required: true
  baseline:
    description: A baseline made with `tclconform run --baseline FILE --update`. Without one, any divergence fails.
  arguments:
    description: More arguments for `tclconform run`, such as paths or --compare
  debian-mirror:
    description: >
      The URL of a mirror of Debian, which Tcl 9 is fetched from. Without it, a system other than Debian
      uses a recording of Tcl 9, which serves only the bundled corpus.

outputs:
  report:
    description: The path of the report
    value: tclconform-report.json
  junit:
    description: The path of the results as JUnit XML
    value: tclconform-junit.xml

runs:
  using: composite
  steps:
    - id: key
      shell: bash
      run: |
        echo "key=$("$GITHUB_ACTION_PATH/ci/action/prepare" --key)" >>"$GITHUB_OUTPUT"
        echo "folder=${XDG_CACHE_HOME:-$HOME/.cache}/tclconform" >>"$GITHUB_OUTPUT"
    - id: cache
      uses: actions/cache/restore@v4
      with:
        path: ${{ steps.key.outputs.folder }}
        key: tclconform-${{ steps.key.outputs.key }}-${{ inputs.debian-mirror != '' }}
    - shell: bash
      env:
        TCLCONFORM_DEBIAN_MIRROR: ${{ inputs.debian-mirror }}
      run: |
        "$GITHUB_ACTION_PATH/ci/action/prepare"
        echo "${XDG_CACHE_HOME:-$HOME/.cache}/tclconform/harness/bin" >>"$GITHUB_PATH"
    # Saved before the gate, so that a red job keeps its build too.
    - if: steps.cache.outputs.cache-hit != 'true'
      uses: actions/cache/save@v4
      with:
        path: ${{ steps.key.outputs.folder }}
        key: ${{ steps.cache.outputs.cache-primary-key }}
    - shell: bash
      env:
        TCLCONFORM_SUBJECT: ${{ inputs.subject }}
        TCLCONFORM_BASELINE: ${{ inputs.baseline }}
        TCLCONFORM_ARGUMENTS: ${{ inputs.arguments }}
        TCLCONFORM_DEBIAN_MIRROR: ${{ inputs.debian-mirror }}
      run: '"$GITHUB_ACTION_PATH/ci/action/gate"'
