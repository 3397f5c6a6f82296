#include <fmt/core.h>
#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <charconv>
#include <cmath>

#include "cli/command.h"
#include "support/error.h"

namespace tclconform {
namespace {

constexpr const char* kOverview =
    "Runs tcltest files on an interpreter and on a real Tcl 9, and reports where they differ.";
constexpr const char* kExitStatuses =
    "\nExit status: 0 if there is nothing to object to, 1 for a divergence or a regression,\n"
    "2 if the job could not be done.";

template <typename Number>
void parseNumber(const std::string& text, Number& target, std::string_view wanted) {
    const char* end = text.data() + text.size();
    const std::from_chars_result parsed = std::from_chars(text.data(), end, target);
    if (parsed.ec != std::errc() || parsed.ptr != end || text.front() == '-' || !std::isfinite(target)) {
        throw Error(fmt::format("\"{}\" is not {}", text, wanted));
    }
}

std::string examplesSection(const std::vector<std::string>& examples) {
    std::string section = "Examples:\n";
    for (const std::string& example : examples) section += "  " + example + "\n";
    return section;
}

void addParameter(CLI::App& app, const Parameter& parameter) {
    const bool positional = !parameter.names.starts_with('-');
    if (!positional && parameter.valueName.empty()) {
        app.add_flag_callback(
            parameter.names, [store = parameter.store] { store(""); }, parameter.help);
        return;
    }
    const auto storeAll = [parameter](const CLI::results_t& values) {
        try {
            for (const std::string& value : values) parameter.store(value);
        } catch (const Error& error) {
            throw Error(fmt::format("{}: {}", parameter.names, error.what()));
        }
        return true;
    };
    CLI::Option* option = app.add_option(parameter.names, storeAll, parameter.help);
    option->type_name(parameter.valueName)->required(parameter.required);
    if (parameter.repeats) option->take_all();
    // CLI11 would read "[a-c]" as a list if an option took several values at once.
    if (parameter.repeats && positional) option->expected(1, -1)->allow_extra_args();
}

}  // namespace

void parseValue(const std::string& text, std::string& target) {
    target = text;
}

void parseValue(const std::string& text, std::filesystem::path& target) {
    if (text.empty()) throw Error("the path is empty");
    target = text;
}

void parseValue(const std::string& text, int& target) {
    parseNumber(text, target, "a whole number from 0 up");
}

void parseValue(const std::string& text, std::uint64_t& target) {
    parseNumber(text, target, "a whole number from 0 up");
}

void parseValue(const std::string& text, double& target) {
    parseNumber(text, target, "a number from 0 up");
}

ExitStatus dispatch(int argc, char** argv) {
    CLI::App app(kOverview, "tclconform");
    app.set_version_flag("--version", "tclconform " TCLCONFORM_VERSION);
    app.require_subcommand(0, 1);
    app.footer(examplesSection({"tclconform run --subject jimsh --out report.json",
                                "tclconform run tests/ --subject tclsh8.6", "tclconform run --help"}) +
               kExitStatuses);

    Command* chosen = nullptr;
    const std::vector<std::unique_ptr<Command>> commands = allCommands();
    for (const std::unique_ptr<Command>& command : commands) {
        Usage usage;
        command->declare(usage);
        CLI::App* subcommand = app.add_subcommand(usage.name, usage.summary);
        subcommand->footer(examplesSection(usage.examples));
        subcommand->callback([&chosen, &command] { chosen = command.get(); });
        for (const Parameter& parameter : usage.parameters) addParameter(*subcommand, parameter);
    }
    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& helpOrVersion) {
        app.exit(helpOrVersion);
        return ExitStatus::Success;
    } catch (const CLI::ParseError& error) {
        throw Error(fmt::format("{} (see --help)", error.what()));
    }
    if (chosen != nullptr) return chosen->execute();
    fmt::print(stderr, "{}", app.help());
    return ExitStatus::Failure;
}

}  // namespace tclconform
