// The manual page and the shells' completions, made from what the subcommands declare.
#include <fmt/core.h>

#include "cli/command.h"
#include "install/recipe.h"
#include "support/error.h"
#include "support/quoting.h"
#include "support/text.h"

namespace tclconform {
namespace {

using Usages = std::vector<Usage>;

bool isOption(const Parameter& parameter) {
    return parameter.names.starts_with('-');
}

// What to offer for a value, besides the names of files.
std::string choicesFor(const Usage& usage, const Parameter& parameter) {
    const std::string& value = isOption(parameter) ? parameter.valueName : parameter.names;
    if (usage.name == "generate") return "man bash zsh fish";
    if (value != "ENGINE" && (usage.name != "install" || isOption(parameter))) return {};
    std::string names = value == "ENGINE" ? "feather expected " : "";
    for (const Recipe& recipe : allRecipes()) names += recipe.name + " ";
    return std::string(trimmed(names));
}

std::string roff(std::string text) {
    replaceAll(text, "\\", "\\e");
    replaceAll(text, "-", "\\-");
    replaceAll(text, "'", "\\(aq");
    replaceAll(text, "`", "\\(ga");
    replaceAll(text, "\n", "\n\\&");
    return "\\&" + text;
}

std::string manualSection(const Usage& usage) {
    std::string synopsis = usage.name;
    std::string entries;
    for (const Parameter& parameter : usage.parameters) {
        std::string names = parameter.names;
        replaceAll(names, ",", ", ");
        entries += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n", roff(names), roff(parameter.valueName),
                               roff(parameter.help));
        if (isOption(parameter)) continue;
        if (parameter.repeats) names += "...";
        synopsis += parameter.required ? " " + names : " [" + names + "]";
    }
    std::string examples;
    for (const std::string& example : usage.examples) examples += roff(example) + "\n";
    return fmt::format(".SS \"tclconform {}\"\n{}.\n{}.PP\n.EX\n{}.EE\n", roff(synopsis), roff(usage.summary),
                       entries, examples);
}

std::string manualPage(const Usages& usages) {
    std::string page = R"(.TH TCLCONFORM 1 "" "tclconform )" TCLCONFORM_VERSION R"(" "User Commands"
.SH NAME
tclconform \- compare an interpreter of Tcl with a real Tcl 9
.SH SYNOPSIS
.B tclconform
.I COMMAND
.RI [ ARGUMENT ...]
.SH DESCRIPTION
tclconform runs tcltest files on an interpreter, the subject, and on a real Tcl 9, the reference,
and reports where they differ.
An
.I ENGINE
is a name that
.B tclconform engines
lists, a command line,
.BI host: COMMAND\fR,
.BI recorded: DIR
or
.BR expected .
.SH COMMANDS
)";
    for (const Usage& usage : usages) page += manualSection(usage);
    return page + R"(.SH EXIT STATUS
0 if there is nothing to object to, 1 for a divergence or a regression, 2 if the job could not be done.
.SH FILES
.TP
.I tclconform.toml
The configuration, in or above the working folder.
.TP
.I ~/.cache/tclconform
The engines that
.B tclconform install
has fetched.
.SH SEE ALSO
.BR feather (1),
and the whole manual, in share/doc/feather.
)";
}

std::string bashCompletion(const Usages& usages) {
    std::string commands;
    std::string branches;
    for (const Usage& usage : usages) {
        commands += usage.name + " ";
        std::string options = "--help";
        std::string operands;
        for (const Parameter& parameter : usage.parameters) {
            const std::string choices = choicesFor(usage, parameter);
            if (!isOption(parameter)) {
                operands += choices;
                continue;
            }
            for (const std::string_view name : splitText(parameter.names, ",")) {
                options += fmt::format(" {}", name);
                if (parameter.valueName.empty() || choices.empty()) continue;
                branches += fmt::format("        \"{} {} \"*) words='{}' ;;\n", usage.name, name, choices);
            }
        }
        branches += fmt::format("        \"{} \"*\" -\"*) words='{}' ;;\n", usage.name, options);
        if (!operands.empty())
            branches += fmt::format("        \"{} \"*) words='{}' ;;\n", usage.name, operands);
    }
    return fmt::format(R"(_tclconform() {{
    local words=
    case "${{COMP_WORDS[1]}} $3 $2" in
{}    esac
    ((COMP_CWORD > 1)) || words='{}--help --version'
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2")
}}
complete -o default -F _tclconform tclconform
)",
                       branches, commands);
}

std::string zshArgument(const Usage& usage, const Parameter& parameter) {
    const std::string choices = choicesFor(usage, parameter);
    const std::string action = choices.empty() ? "_files" : fmt::format("{{compadd {} || _files}}", choices);
    if (!isOption(parameter)) {
        return " " +
               shellWord(fmt::format("{}:{}:{}", parameter.repeats ? "*" : "", parameter.names, action));
    }
    std::string help = parameter.help;
    for (const char* special : {"\\", "[", "]"}) replaceAll(help, special, std::string("\\") + special);
    std::string value = parameter.valueName;
    replaceAll(value, ":", "\\:");
    std::string words;
    for (const std::string_view name : splitText(parameter.names, ",")) {
        words += " " + shellWord(fmt::format("{}{}[{}]{}", parameter.repeats ? "*" : "", name, help,
                                             value.empty() ? "" : fmt::format(":{}:{}", value, action)));
    }
    return words;
}

std::string zshCompletion(const Usages& usages) {
    std::string commands;
    std::string branches;
    for (const Usage& usage : usages) {
        commands += "    " + shellWord(usage.name + ":" + usage.summary) + "\n";
        branches += fmt::format("    {}) _arguments", usage.name);
        for (const Parameter& parameter : usage.parameters) branches += zshArgument(usage, parameter);
        branches += " ;;\n";
    }
    return fmt::format(R"(#compdef tclconform
local -a subcommands=(
{})
if ((CURRENT == 2)); then
    _describe command subcommands
    return
fi
shift words
((CURRENT--))
case $words[1] in
{}esac
)",
                       commands, branches);
}

std::string fishWord(std::string text) {
    replaceAll(text, "\\", "\\\\");
    replaceAll(text, "'", "\\'");
    return "'" + text + "'";
}

std::string fishCompletion(const Usages& usages) {
    std::string script;
    for (const Usage& usage : usages) {
        script += fmt::format("complete -c tclconform -n __fish_use_subcommand -f -a {} -d {}\n", usage.name,
                              fishWord(usage.summary));
        for (const Parameter& parameter : usage.parameters) {
            const std::string choices = choicesFor(usage, parameter);
            std::string line = choices.empty() ? "" : " -a " + fishWord(choices);
            if (isOption(parameter)) {
                for (const std::string_view name : splitText(parameter.names, ",")) {
                    line += name.starts_with("--") ? fmt::format(" -l {}", name.substr(2))
                                                   : fmt::format(" -s {}", name.substr(1));
                }
                line += fmt::format("{} -d {}", parameter.valueName.empty() ? "" : " -r",
                                    fishWord(parameter.help));
            }
            if (line.empty()) continue;
            script += fmt::format("complete -c tclconform -n '__fish_seen_subcommand_from {}'{}\n",
                                  usage.name, line);
        }
    }
    return script;
}

class GenerateCommand : public Command {
public:
    void declare(Usage& usage) override {
        usage.name = "generate";
        usage.summary = "Print the manual page, or a shell's completions";
        usage.examples = {"source <(tclconform generate bash)", "tclconform generate man | man -l -"};
        usage.positional("WHAT", what_, "man, bash, zsh or fish").required = true;
    }

    ExitStatus execute() override {
        const auto generate = what_ == "man"    ? manualPage
                              : what_ == "bash" ? bashCompletion
                              : what_ == "zsh"  ? zshCompletion
                              : what_ == "fish" ? fishCompletion
                                                : nullptr;
        if (generate == nullptr)
            throw Error(fmt::format("\"{}\" is not man, bash, zsh or fish", toText(what_)));
        const std::vector<std::unique_ptr<Command>> commands = allCommands();
        Usages usages;
        for (const std::unique_ptr<Command>& command : commands) command->declare(usages.emplace_back());
        fmt::print("{}", generate(usages));
        return ExitStatus::Success;
    }

private:
    std::string what_;
};

}  // namespace

std::unique_ptr<Command> makeGenerateCommand() {
    return std::make_unique<GenerateCommand>();
}

}  // namespace tclconform
