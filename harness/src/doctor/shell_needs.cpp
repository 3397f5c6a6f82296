#include "doctor/shell_needs.h"

#include <fmt/core.h>

#include "config/toml_file.h"
#include "engine/session.h"
#include "os/bundle.h"
#include "os/parallel.h"
#include "support/text.h"

namespace tclconform {
namespace {

// What happened, unless the script printed a line "yes".
std::optional<std::string> failureOf(const std::string& script, CommandLine shell, const Limits& limits) {
    constexpr std::size_t kMostShown = 160;
    Session session;
    const std::string file = session.write("need.tcl", script + "\n");
    shell.words.insert(shell.words.end(), {file, "argument"});
    const Ending ending = session.run(shell, limits);
    if (("\n" + session.output()).find("\nyes\n") != std::string::npos) return std::nullopt;
    std::string printed = toText(trimmed(session.errorOutput() + session.output()));
    replaceAll(printed, file, "need.tcl");
    if (printed.empty()) return ending.detail + ", and it printed nothing";
    return "It printed: " + abbreviated(firstLineOf(printed), kMostShown);
}

}  // namespace

std::vector<Checkup> checkShellNeeds(const CommandLine& shell, bool driverWorks, const Limits& limits) {
    if (const std::optional<std::string> failure =
            driverWorks ? std::nullopt : failureOf("puts yes", shell, limits)) {
        return {
            {"runs a script that prints", Checkup::Outcome::Unfit, *failure,
             "It is started as COMMAND FILE ARGUMENT. If it needs a word such as `run` before the file, add "
             "that\n"
             "to the command. If it has no `puts`, make it a host: see docs/testing-your-interpreter.md."}};
    }
    const toml::table table = parseTomlFile(bundledPath("doctor/needs.toml"));
    const std::vector<const toml::table*> needs = tablesAt(table, "need");
    std::vector<Checkup> checkups(needs.size());
    forEachInParallel(needs.size(), 0, [&](std::size_t index) {
        const toml::table& need = *needs[index];
        const std::string without = textAt(need, "without");
        if (driverWorks != !without.empty()) return;
        const std::string script = requiredTextAt(need, "script");
        if (const std::optional<std::string> failure = failureOf(script, shell, limits)) {
            checkups[index] = {"has " + requiredTextAt(need, "name"),
                               driverWorks ? Checkup::Outcome::Limited : Checkup::Outcome::Unfit, *failure,
                               driverWorks ? without : "This must print yes: " + script};
        }
    });
    std::erase_if(checkups, [](const Checkup& checkup) { return checkup.outcome == Checkup::Outcome::Fine; });
    return checkups;
}

}  // namespace tclconform
