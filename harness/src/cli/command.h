// A subcommand is a class in a file of its own, with a line in the table of commands.cpp. It binds its
// members to options in `declare`, and does its work in `execute`. Only command_line.cpp sees CLI11.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace tclconform {

enum class ExitStatus {
    Success = 0,    // nothing to object to
    Objection = 1,  // a divergence, a departure from the baseline, a regression
    Failure = 2,    // the job could not be done; throwing Error gives this
};

// Each throws Error for text that is not of its type.
void parseValue(const std::string& text, std::string& target);
void parseValue(const std::string& text, std::filesystem::path& target);
void parseValue(const std::string& text, int& target);
void parseValue(const std::string& text, std::uint64_t& target);
void parseValue(const std::string& text, double& target);

template <typename Value>
void parseValue(const std::string& text, std::optional<Value>& target) {
    parseValue(text, target.emplace());
}

template <typename Value>
void parseValue(const std::string& text, std::vector<Value>& target) {
    parseValue(text, target.emplace_back());
}

struct Parameter {
    std::string names;      // "-j,--jobs" for an option, "REPORT" for a positional argument
    std::string valueName;  // "FILE"; empty for a flag or a positional argument
    std::string help;
    std::function<void(const std::string&)> store;
    bool repeats = false;
    bool required = false;
};

// What a subcommand accepts. Targets keep their values if nothing is given; a vector takes any number.
// Numbers may not be negative. To insist on one: `usage.option(...).required = true`.
struct Usage {
    std::string name;
    std::string summary;
    std::vector<std::string> examples;  // whole command lines, for --help
    std::vector<Parameter> parameters;

    template <typename Target>
    Parameter& option(std::string names, std::string valueName, Target& target, std::string help) {
        const auto store = [&target](const std::string& text) { parseValue(text, target); };
        constexpr bool kRepeats = requires {
            target.emplace_back();
        };
        parameters.push_back({std::move(names), std::move(valueName), std::move(help), store, kRepeats});
        return parameters.back();
    }

    template <typename Target>
    Parameter& positional(std::string valueName, Target& target, std::string help) {
        return option(std::move(valueName), "", target, std::move(help));
    }

    void flag(std::string names, bool& target, std::string help) {
        parameters.push_back(
            {std::move(names), "", std::move(help), [&target](const auto&) { target = true; }});
    }
};

class Command {
public:
    virtual ~Command() = default;
    virtual void declare(Usage& usage) = 0;
    virtual ExitStatus execute() = 0;
};

// In the order of --help.
std::vector<std::unique_ptr<Command>> allCommands();

// Parses the arguments, and executes the subcommand that they name.
ExitStatus dispatch(int argc, char** argv);

}  // namespace tclconform
