#include "fuzz/step_log.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "diff/compare.h"
#include "report/text.h"

namespace tclconform {
namespace {

// A line of a log: "label | code | result", and " | errorcode" after an error.
struct LoggedStep {
    std::string_view label;
    int code = 0;
    std::string_view result;
    std::string_view errorCode;
    bool operator==(const LoggedStep&) const = default;
};

constexpr std::string_view kWholeProgram = "the program";
constexpr LoggedStep kEndOfLog = {"the end", 0, "", ""};

LoggedStep parseStep(std::string_view line) {
    const std::vector<std::string_view> fields = splitText(line, " | ");
    if (fields.size() < 3) return {kWholeProgram, 0, line, ""};
    LoggedStep step{fields[0], 0, fields[2], fields.size() > 3 ? fields[3] : ""};
    std::from_chars(fields[1].data(), fields[1].data() + fields[1].size(), step.code);
    return step;
}

// A program that fails outside any step has no log, and is one step itself.
std::vector<LoggedStep> parseLog(const Observation& observation) {
    std::vector<LoggedStep> steps;
    if (observation.code != 0) {
        steps.push_back({kWholeProgram, observation.code, observation.result, observation.errorCode});
    } else if (!observation.result.empty()) {
        for (const std::string_view line : splitText(observation.result, "\n"))
            steps.push_back(parseStep(line));
    }
    steps.push_back(kEndOfLog);
    return steps;
}

bool failAlike(const LoggedStep& first, const LoggedStep& second) {
    return first.label == second.label && first.code == kTclError && second.code == kTclError;
}

Observation asObservation(const LoggedStep& step) {
    Observation observation;
    observation.code = step.code;
    observation.result = step.result;
    observation.errorCode = step.errorCode;
    return observation;
}

// What a line of `note` stands for. A variable trace's arguments end with its operation.
std::string eventOf(const LoggedStep& note) {
    const std::string_view last = note.result.substr(note.result.rfind(' ') + 1);
    if (last == "tailcall") return "a tail call";
    if (last == "shadowed") return "a redefined command";
    return fmt::format("{} {} trace", last.starts_with('a') || last.starts_with('u') ? "an" : "a", last);
}

Cause causeOfDetour(const LoggedStep& wanted, const LoggedStep& got) {
    const bool notesBoth = wanted.label == "note" && got.label == "note";
    if (notesBoth) return {eventOf(wanted) + " runs out of order, or with other arguments", "", false};
    if (wanted.label == "note") return {eventOf(wanted) + " does not run", "", false};
    if (got.label == "note") return {eventOf(got) + " runs that should not", "", false};
    if (wanted.label == "show" || got.label == "show") return {"variables end up different", "", false};
    return {"control takes another path", "", false};
}

std::optional<Cause> causeOfAnswer(const Observation& wanted, const Observation& got, std::string_view label,
                                   const Fields& fields) {
    Case item;
    item.kind = compare(wanted, got, fields).kind;
    if (!item.kind) return std::nullopt;
    item.reference = wanted;
    item.subject = got;
    item.source.body = label;
    replaceAll(item.source.body, "-", " ");
    item.features = {item.source.body};
    return causeOf(item);
}

std::optional<Cause> departureAt(const LoggedStep& literal, const LoggedStep& computed, const LoggedStep& got,
                                 Fields fields) {
    if (got == literal || got == computed) return std::nullopt;
    fields.result &= literal.result == computed.result;
    fields.errorCode &= fields.result && literal.errorCode == computed.errorCode;
    if (got.label == literal.label && got.label != "note" && got.label != "show") {
        return causeOfAnswer(asObservation(literal), asObservation(got), got.label, fields);
    }
    // An error that cuts a block short surfaces in the line of the step around it.
    if (got.code == kTclError) {
        Observation wanted = asObservation(literal);
        wanted.code = 0;
        return causeOfAnswer(wanted, asObservation(got), got.label, Fields());
    }
    if (literal.code == kTclError && literal.label == kWholeProgram) {
        return causeOfAnswer(asObservation(literal), Observation(), literal.label, Fields());
    }
    return causeOfDetour(literal, got);
}

}  // namespace

std::optional<Cause> firstDeparture(const Observation& literal, const Observation& computed,
                                    const Observation& subject, const Fields& fields) {
    if (!literal.completed() || !computed.completed()) return std::nullopt;
    if (!subject.completed()) return causeOfAnswer(literal, subject, kWholeProgram, fields);
    if (subject == literal || subject == computed) return std::nullopt;
    const std::vector<LoggedStep> first = parseLog(literal);
    const std::vector<LoggedStep> second = parseLog(computed);
    const std::vector<LoggedStep> got = parseLog(subject);
    for (std::size_t i = 0; i < std::min({first.size(), second.size(), got.size()}); ++i) {
        if (first[i] != second[i] && !failAlike(first[i], second[i])) break;
        if (std::optional<Cause> cause = departureAt(first[i], second[i], got[i], fields)) return cause;
    }
    return std::nullopt;
}

bool agreeToTheEnd(const Observation& literal, const Observation& computed) {
    if (!literal.completed() || !computed.completed()) return false;
    const std::vector<LoggedStep> first = parseLog(literal);
    const std::vector<LoggedStep> second = parseLog(computed);
    return std::equal(first.begin(), first.end(), second.begin(), second.end(),
                      [](auto& a, auto& b) { return a == b || failAlike(a, b); });
}

}  // namespace tclconform
