#include "triage/blame.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <set>

#include "diff/highlight.h"
#include "report/answer_text.h"
#include "support/text.h"

namespace tclconform {
namespace {

// The choices that a refusal lists give its command away: each of these pairs belongs to one command only.
struct Signature {
    std::string_view command;
    std::string_view first;
    std::string_view second;
};

constexpr std::array<Signature, 14> kSignatures = {{{"info", "commands", "exists"},
                                                    {"namespace", "current", "eval"},
                                                    {"string", "length", "range"},
                                                    {"array", "names", "size"},
                                                    {"dict", "keys", "get"},
                                                    {"file", "dirname", "tail"},
                                                    {"chan", "puts", "configure"},
                                                    {"interp", "create", "alias"},
                                                    {"package", "provide", "require"},
                                                    {"clock", "seconds", "format"},
                                                    {"binary", "format", "scan"},
                                                    {"encoding", "convertto", "convertfrom"},
                                                    {"lsort", "unique", "decreasing"},
                                                    {"lsearch", "inline", "not"}}};

std::string commandOfChoices(std::string_view complaint) {
    const std::size_t choices = complaint.find(" be ");
    if (choices == std::string_view::npos) return {};
    const std::vector<std::string_view> words = splitWords(complaint.substr(choices));
    const auto lists = [&](std::string_view word) {
        return std::find(words.begin(), words.end(), word) != words.end();
    };
    for (const Signature& signature : kSignatures) {
        if (lists(signature.first) && lists(signature.second)) return std::string(signature.command);
    }
    return {};
}

// Jim's `array, unknown command "x"`.
std::string commandBeforeComma(std::string_view complaint) {
    const std::size_t comma = complaint.find(", unknown command");
    if (comma == std::string_view::npos) return {};
    const std::string_view before = complaint.substr(0, comma);
    return std::string(before.substr(before.find_last_of(" {") + 1));
}

// The first words of the commands of `script` that are given `argument`: as a subcommand, or as an option.
std::set<std::string> commandsGiven(std::string_view script, std::string_view argument) {
    constexpr std::string_view kSeparators = "\n;[{\"";
    const std::string spaced = fmt::format(" {}", argument);
    std::set<std::string> commands;
    for (std::size_t at = script.find(spaced); at != std::string_view::npos;
         at = script.find(spaced, at + 1)) {
        const std::size_t end = at + spaced.size();
        if (end < script.size() && std::isalnum(static_cast<unsigned char>(script[end])) != 0) continue;
        // Words in brackets or braces that have ended before the argument are other arguments.
        std::size_t start = at;
        for (int depth = 0; start > 0; --start) {
            const char c = script[start - 1];
            if (depth == 0 && kSeparators.find(c) != std::string_view::npos) break;
            if (c == ']' || c == '}') ++depth;
            if (c == '[' || c == '{') --depth;
        }
        const std::string_view words = trimmed(script.substr(start, at - start));
        const std::string_view command = words.substr(0, words.find(' '));
        if (argument.starts_with('-') || command == words) commands.emplace(command);
    }
    return commands;
}

// The innermost command of a stack trace in Tcl's form.
std::string_view failedCommand(std::string_view errorInfo) {
    constexpr std::string_view kOpening = "\n    while executing\n";
    const std::size_t at = errorInfo.find(kOpening);
    if (at == std::string_view::npos) return {};
    errorInfo.remove_prefix(at + kOpening.size());
    return firstLineOf(errorInfo);
}

bool isPlainName(std::string_view word) {
    return !word.empty() && word.find_first_of("$[]{}\\") == std::string_view::npos;
}

}  // namespace

std::string commandThatRefused(const Case& item, std::string_view argument, std::string_view complaint) {
    if (std::string command = commandBeforeComma(complaint); !command.empty()) return command;
    if (std::string command = commandOfChoices(complaint); !command.empty()) return command;
    const bool uncaught = item.subject->code == kTclError && item.subject->result.starts_with(complaint);
    const std::string_view failed = uncaught ? failedCommand(item.subject->errorInfo) : "";
    const std::set<std::string> commands =
        commandsGiven(failed.empty() ? sourceText(item.source) : std::string(failed), argument);
    return commands.size() == 1 && isPlainName(*commands.begin()) ? *commands.begin() : "";
}

}  // namespace tclconform
