// For end-to-end tests: a temporary folder in which to write files and run the built programs, as a user.
#pragma once

#include <doctest/doctest.h>

#include <filesystem>
#include <ostream>
#include <string>
#include <string_view>

#include "engine/scratch.h"
#include "report/report.h"

namespace tclconform::testing {

struct Outcome {
    int status = 0;  // 128 + N after signal N
    std::string out;
    std::string err;
};

class Workspace {
public:
    Workspace();

    std::filesystem::path path(std::string_view name = {}) const;

    // Makes the folders that the file needs.
    void write(std::string_view name, std::string_view contents) const;
    std::string read(std::string_view name) const;
    bool has(std::string_view name) const;

    // Runs a bash command in the folder. The built programs come first on its PATH, $TCL9 is the path of
    // Tcl 9, $SOURCE that of the source tree, and TMPDIR is the subfolder "tmp".
    Outcome shell(const std::string& command) const;

    // Runs `tclconform ARGUMENTS`, which bash splits into words.
    Outcome tclconform(const std::string& arguments) const { return shell("tclconform " + arguments); }

    // Runs `tclconform run ARGUMENTS --out report.json`, requires the exit status, and reads the report.
    Report run(const std::string& arguments, int expectedStatus) const;

    // Writes NAME.tcl, and gives the spelling of an engine that is Tcl 9 after `prelude` has run in it.
    // The spelling is quoted for bash.
    std::string plantedEngine(const std::string& name, std::string_view prelude) const;

    // What the file has against reports/schemas/SCHEMA.schema.json; empty if it is valid.
    std::string schemaErrors(const std::string& name, const std::string& schema) const;

private:
    ScratchFolder scratch_;
};

std::filesystem::path sourcePath(std::string_view name);

// The first case of that name; fails the test if there is none.
const Case& caseNamed(const Report& report, std::string_view name);

// "a:match b:diverge/result c:skipped", for comparing a whole report in one assertion.
std::string verdictsOf(const Report& report);

inline bool contains(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

// Shows the text when the check fails.
#define CHECK_CONTAINS(text, part) CHECK_MESSAGE(tclconform::testing::contains(text, part), std::string(text))

}  // namespace tclconform::testing
