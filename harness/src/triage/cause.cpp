#include "triage/cause.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <optional>

#include "diff/highlight.h"
#include "report/answer_text.h"
#include "support/text.h"
#include "triage/blame.h"

namespace tclconform {
namespace {

constexpr std::size_t kLongestPattern = 100;

// What stands in quotes after `opening`, if the subject says so and the reference does not. The complaint
// may be anywhere in the answer, since cases catch errors and return their messages.
std::optional<std::string> complaintOfSubject(const Case& item, std::string_view opening) {
    for (const std::string& text : {item.subject->result, item.subject->cleanupError.value_or("")}) {
        for (std::size_t at = text.find(opening); at != std::string::npos; at = text.find(opening, at + 1)) {
            const std::size_t start = at + opening.size();
            const std::size_t end = text.find('"', start);
            if (end == std::string::npos) break;
            if (item.reference->result.find(text.substr(at, end + 1 - at)) != std::string::npos) continue;
            return text.substr(start, end - start);
        }
    }
    return std::nullopt;
}

// The subject's message that has `part` in it, up to the end of its line or of its list element.
std::string complaintWith(const Case& item, const std::string& part) {
    const bool inResult = item.subject->result.find(part) != std::string::npos;
    const std::string text = inResult ? item.subject->result : item.subject->cleanupError.value_or("");
    const std::size_t at = text.find(part);
    const std::size_t start = text.find_last_of("\n{", at) + 1;
    return text.substr(start, text.find_first_of("\n}", at) - start);
}

// A missing command comes before a missing subcommand, since it is more work.
Cause causeOfBlock(const std::vector<std::string>& obstacles) {
    const auto whole = std::find_if(obstacles.begin(), obstacles.end(), [](const std::string& need) {
        return need.find_first_of(" (") == std::string::npos;
    });
    const std::string& need = whole != obstacles.end() ? *whole : obstacles.front();
    const std::size_t space = need.find(' ');
    if (space != std::string::npos)
        return {"missing subcommands of " + need.substr(0, space), need.substr(space + 1)};
    if (need.ends_with("()")) return {"missing math functions", need};
    if (need.starts_with("oo::")) return {"missing commands: oo::*", need};
    return {"missing command: " + need, ""};
}

std::optional<Cause> missingCommand(const Case& item) {
    std::optional<std::string> name = complaintOfSubject(item, "invalid command name \"");
    if (!name) return std::nullopt;
    if (name->starts_with("::")) name->erase(0, 2);
    if (name->empty() || std::isalpha(static_cast<unsigned char>(name->front())) == 0) return std::nullopt;
    if (name->starts_with("tcl::mathfunc::"))
        return Cause{"missing math functions", name->substr(name->rfind(':') + 1) + "()"};
    if (name->starts_with("oo::")) return Cause{"missing commands: oo::*", *name};
    // A command that the case makes for itself is not one that the subject lacks.
    const std::string source = sourceText(item.source);
    const std::string tail = name->substr(name->rfind(':') + 1);
    for (const char* before : {"proc ", "coroutine ", "create ", "rename ", "alias {} ", "export "}) {
        if (source.find(before + tail + " ") == std::string::npos &&
            source.find(before + *name + " ") == std::string::npos)
            continue;
        return Cause{"a command that the case defines is not found", "", false};
    }
    return Cause{"missing command: " + *name, ""};
}

std::optional<Cause> missingSubcommand(const Case& item) {
    constexpr std::array<std::string_view, 7> kOpenings = {"unknown or ambiguous subcommand \"",
                                                           "unknown subcommand \"",
                                                           ", unknown command \"",
                                                           "bad subcommand \"",
                                                           "bad option \"",
                                                           "unknown option \"",
                                                           "bad switch \""};
    for (const std::string_view opening : kOpenings) {
        const std::optional<std::string> name = complaintOfSubject(item, opening);
        // If the reference names it too, both refuse it, in other words.
        if (!name || item.reference->result.find('"' + *name + '"') != std::string::npos) continue;
        const std::string_view noun = name->starts_with('-') ? "options" : "subcommands";
        const std::string command =
            commandThatRefused(item, *name, complaintWith(item, std::string(opening) + *name));
        return Cause{command.empty() ? fmt::format("missing {}", noun)
                                     : fmt::format("missing {} of {}", noun, command),
                     *name};
    }
    return std::nullopt;
}

// A usage message is kept whole, since it names the command whose syntax falls short.
std::optional<Cause> refusedArguments(const Case& item) {
    constexpr std::string_view kOpening = "wrong # args: should be \"";
    if (item.reference->result.find(kOpening) != std::string::npos) return std::nullopt;
    const std::optional<std::string> usage = complaintOfSubject(item, kOpening);
    if (!usage) return std::nullopt;
    return Cause{
        fmt::format("valid arguments are refused: {}{}\"", kOpening, abbreviated(*usage, kLongestPattern)),
        ""};
}

// In `can't read "x": variable is array` the check is named by the reason, whichever command makes it.
Cause causeInMessage(std::string_view symptom, std::string_view message, bool certain) {
    constexpr std::string_view kName = " \"...\": ";
    const std::string pattern = messagePattern(message);
    const std::size_t name = pattern.find(kName);
    if (!pattern.starts_with("can't ") || name == std::string::npos)
        return {fmt::format("{}: {}", symptom, pattern), "", certain};
    return {fmt::format("{}: can't ...: {}", symptom, pattern.substr(name + kName.size())),
            pattern.substr(0, name), certain};
}

Cause missedError(std::string_view message) {
    return causeInMessage("an error is not raised", message, true);
}

Cause causeOfCode(const Observation& wanted, const Observation& got) {
    if (got.code == kTclError && (wanted.code != kTclError || got.setupFailed))
        return causeInMessage("an error where there should be none", got.result, false);
    if (wanted.code == kTclError && got.code != kTclError) return missedError(wanted.result);
    if (wanted.code != got.code) {
        return {fmt::format("completes with {} instead of {}", codeName(got.code), codeName(wanted.code)),
                ""};
    }
    if (got.cleanupError) return {"the cleanup fails: " + messagePattern(*got.cleanupError), ""};
    return missedError(wanted.cleanupError.value_or(wanted.result));
}

Cause causeOfMessage(const Observation& wanted, const Observation& got) {
    const bool inBody = wanted.result != got.result;
    const std::string right = messagePattern(inBody ? wanted.result : wanted.cleanupError.value_or(""));
    const std::string wrong = messagePattern(inBody ? got.result : got.cleanupError.value_or(""));
    if (right == wrong) return {"a message quotes something else: " + right, ""};
    return {fmt::format("another message: {} instead of {}", wrong, right), ""};
}

// The words in capitals, which classify the error; those that follow are its particulars.
std::string errorClass(std::string_view errorCode) {
    const std::size_t particular = errorCode.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ_ ");
    const std::size_t end =
        particular == std::string_view::npos ? particular : errorCode.rfind(' ', particular);
    return std::string(errorCode.substr(0, end));
}

Cause causeOfErrorCode(const Observation& wanted, const Observation& got) {
    const std::string right = errorClass(wanted.errorCode);
    const std::string wrong = errorClass(got.errorCode);
    if (wrong.empty() || wrong == "NONE") return {"errors have no error code", right};
    if (right == wrong) return {fmt::format("the error code {} has other particulars", right), ""};
    return {fmt::format("the error code is {} instead of {}", wrong, right), ""};
}

Cause causeOfKind(const Case& item) {
    const std::string& area = item.features.empty() ? item.file : item.features.front();
    const Observation& wanted = *item.reference;
    const Observation& got = *item.subject;
    switch (*item.kind) {
        case Kind::Crash: return {"a crash: " + std::string(firstLineOf(got.detail)), "", false};
        case Kind::Timeout: return {"a hang", "", false};
        case Kind::Limit: return {"over a limit: " + messagePattern(got.detail), "", false};
        case Kind::Missing: return {"not run: " + messagePattern(got.detail), ""};
        case Kind::Code: return causeOfCode(wanted, got);
        case Kind::Message: return causeOfMessage(wanted, got);
        case Kind::ErrorCode: return causeOfErrorCode(wanted, got);
        case Kind::ErrorInfo: return {"another -errorinfo", messagePattern(wanted.result), false};
        case Kind::Output: return {fmt::format("other output in {}", area), "", false};
        case Kind::Blocked: return {"a missing command, whose error the case catches", ""};
        case Kind::Expectation: return {"the case passes on one side only", "", false};
        case Kind::Stopped: return {"the file stops before the case", item.file};
        case Kind::Extra: return {"only the subject has the case", item.file};
        case Kind::Result: break;
    }
    if (item.wordingOnly) return {"an error that the case catches and shows is in other words", area, false};
    return {fmt::format("a wrong result in {}", area), "", false};
}

}  // namespace

std::string messagePattern(std::string_view message) {
    std::string pattern;
    bool quoted = false;
    for (const std::string_view word : splitWords(firstLineOf(message))) {
        if (word == "\"") {
            pattern += quoted ? "\"" : "\"...";
            quoted = !quoted;
        } else if (!quoted) {
            pattern += std::isdigit(static_cast<unsigned char>(word.front())) != 0 ? "N" : word;
        }
    }
    return abbreviated(pattern, kLongestPattern);
}

Cause causeOf(const Case& item) {
    if (!item.blockedBy.empty()) return causeOfBlock(item.blockedBy);
    if (!item.subject->completed()) return causeOfKind(item);
    if (std::optional<Cause> cause = missingSubcommand(item)) return std::move(*cause);
    if (std::optional<Cause> cause = missingCommand(item)) return std::move(*cause);
    if (std::optional<Cause> cause = refusedArguments(item)) return std::move(*cause);
    if (const auto option = complaintOfSubject(item, "key \"-"))
        return {"missing return options", "-" + *option};
    return causeOfKind(item);
}

}  // namespace tclconform
