#include "support/workspace.h"

#include <fmt/core.h>
#include <sys/wait.h>

#include <algorithm>
#include <cstdlib>

#include "engine/bundle.h"
#include "report/atomic_file.h"
#include "report/quoting.h"
#include "report/report_file.h"
#include "report/text_file.h"

namespace tclconform::testing {

Workspace::Workspace() {
    std::filesystem::create_directories(path("tmp"));
}

std::filesystem::path Workspace::path(std::string_view name) const {
    const std::filesystem::path folder = scratch_.path() / "workspace";
    return name.empty() ? folder : folder / name;
}

void Workspace::write(std::string_view name, std::string_view contents) const {
    writeFileAtomically(path(name), contents);
}

std::string Workspace::read(std::string_view name) const {
    return readBytes(path(name));
}

bool Workspace::has(std::string_view name) const {
    return std::filesystem::exists(path(name));
}

Outcome Workspace::shell(const std::string& command) const {
    // The variables of GitHub Actions are removed so that tests do not annotate the job that runs them.
    constexpr const char* kScript = R"(exec </dev/null >{0}/out 2>{0}/err
cd {0}/workspace || exit
unset GITHUB_ACTIONS GITHUB_STEP_SUMMARY
export PATH={1}:"$PATH" SOURCE={2} TMPDIR="$PWD/tmp"
TCL9=$("$SOURCE/reference/install") && export TCL9
{3}
)";
    const std::filesystem::path script = scratch_.path() / "command";
    writeFileAtomically(
        script, fmt::format(kScript, shellWord(scratch_.path().string()), shellWord(programFolder().string()),
                            shellWord(PROJECT_SOURCE_DIR), command));
    const int status = std::system(("exec bash " + shellWord(script.string())).c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
            readBytes(scratch_.path() / "out"), readBytes(scratch_.path() / "err")};
}

Report Workspace::run(const std::string& arguments, int expectedStatus) const {
    std::filesystem::remove(path("report.json"));
    const Outcome outcome = tclconform("run " + arguments + " --out report.json");
    const std::string transcript = arguments + "\n" + outcome.out + outcome.err;
    REQUIRE_MESSAGE(outcome.status == expectedStatus, transcript);
    return readReport(path("report.json"));
}

std::string Workspace::plantedEngine(const std::string& name, std::string_view prelude) const {
    write(name + ".tcl", std::string(prelude) + "\nset argv [lassign $argv argv0]\nsource $argv0\n");
    return "\"tcl9 " + name + ".tcl\"";
}

std::string Workspace::schemaErrors(const std::string& name, const std::string& schema) const {
    // Debian's package is for the system's Python, which need not be the first on PATH.
    const Outcome outcome =
        shell(fmt::format("/usr/bin/python3 -m jsonschema -i {} \"$SOURCE/reports/schemas/{}.schema.json\"",
                          shellWord(name), schema));
    return outcome.status == 0 ? "" : "invalid: " + outcome.out + outcome.err;
}

std::filesystem::path sourcePath(std::string_view name) {
    return std::filesystem::path(PROJECT_SOURCE_DIR) / name;
}

const Case& caseNamed(const Report& report, std::string_view name) {
    const auto found = std::find_if(report.cases.begin(), report.cases.end(),
                                    [&](const Case& item) { return item.name == name; });
    REQUIRE_MESSAGE(found != report.cases.end(), "no case is named ", name);
    return *found;
}

std::string verdictsOf(const Report& report) {
    std::string list;
    for (const Case& item : report.cases) {
        list += fmt::format("{}{}:{}", list.empty() ? "" : " ", item.name, nameOf(item.verdict));
        if (item.kind) list += fmt::format("/{}", nameOf(*item.kind));
    }
    return list;
}

}  // namespace tclconform::testing
