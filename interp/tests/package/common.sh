#!/usr/bin/env bash
# Sourced by each test of this folder, which CTest gives SOURCE_DIR, BINARY_DIR and CXX in its environment.
set -euo pipefail

scratch="$(mktemp -d)"
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
    echo "$1" >&2
    exit 1
}

# Prints the first block in the language $1 of the page $2.
documented() {
    awk -v fence="\`\`\`$1" 'inside && /^```/ {exit} inside {print} $0 == fence {inside = 1}' "$SOURCE_DIR/docs/$2"
}

# Builds the project in the folder $1, whose main.cpp is the example, with the remaining arguments for CMake.
check_example() {
    cmake -S "$1" -B "$scratch/example-build" -G Ninja --log-level=WARNING "${@:2}"
    cmake --build "$scratch/example-build" --parallel 1 >build.log || fail "$(cat build.log)"
    diff <(documented cpp embedding.md) "$1/main.cpp"
    "$scratch/example-build/embed" >printed.txt
    diff <(documented text embedding.md) printed.txt
}

# Does the main job with what is installed in the prefix $1.
check_programs() {
    local bundle="$1/share/tclconform"
    [[ -z "$(find "$1" -type l)" ]] || fail "a link was installed in place of a file"
    if grep --recursive --files-with-matches -I --fixed-strings -e "$SOURCE_DIR/" -e "$BINARY_DIR/" "$1"; then
        fail "those files name the checkout"
    fi
    diff --recursive "$SOURCE_DIR/reports/schemas" "$bundle/schemas"
    TCLCONFORM_TCL9="$("$bundle/reference/install")"
    export TCLCONFORM_TCL9

    # This case is only in the installed corpus, and matches only on the installed feather.
    echo "test installed-1 {} {info nameofexecutable} {$(realpath "$1/bin/feather")}" >"$bundle/cases/installed.test"
    ln -s "$1/bin/tclconform" linked-tclconform
    ./linked-tclconform run --match 'installed-*' --reference expected
    rm "$bundle/cases/installed.test"

    for reference in tcl9 "recorded:$bundle/reference/recording"; do
        "$1/bin/tclconform" run --reference "$reference" --timeout 60 --out report.json \
            --baseline "$SOURCE_DIR/reports/baselines/feather.json"
        jq --exit-status '.summary.match > 1000' report.json
    done
    [[ "$(echo 'parray tcl_platform platform' | "$1/bin/feather")" == 'tcl_platform(platform) = unix' ]]
}
