#include "fuzz/step_log.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <span>

#include "diff/compare.h"
#include "fuzz/program.h"
#include "support/text.h"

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

constexpr std::string_view kFieldSeparator = " | ";

// A result may have several lines, and the others do not start with a label and a code.
bool startsWithStep(std::string_view text) {
    const std::size_t labelEnd = text.find_first_of(" \n");
    if (labelEnd == 0 || labelEnd == std::string_view::npos) return false;
    if (!text.substr(labelEnd).starts_with(kFieldSeparator)) return false;
    const std::size_t codeStart = labelEnd + kFieldSeparator.size();
    const std::size_t codeEnd = text.find_first_not_of("-0123456789", codeStart);
    return codeEnd != codeStart && codeEnd != std::string_view::npos &&
           text.substr(codeEnd).starts_with(kFieldSeparator);
}

LoggedStep parseStep(std::string_view text) {
    if (!startsWithStep(text)) return {kWholeProgram, 0, text, ""};
    const auto takeField = [&] {
        const std::string_view field = text.substr(0, text.find(kFieldSeparator));
        text.remove_prefix(field.size() + kFieldSeparator.size());
        return field;
    };
    LoggedStep step{takeField(), 0, "", ""};
    const std::string_view code = takeField();
    std::from_chars(code.data(), code.data() + code.size(), step.code);
    const std::size_t last = step.code == kTclError ? text.rfind(kFieldSeparator) : std::string_view::npos;
    step.result = text.substr(0, last);
    if (last != std::string_view::npos) step.errorCode = text.substr(last + kFieldSeparator.size());
    return step;
}

Observation steadied(Observation answer) {
    // Tcl 9 words this message for the empty string by how that string was last used, anywhere.
    if (answer.result.ends_with("but got a list") && answer.errorCode == "NONE")
        answer.errorCode = "TCL VALUE NUMBER";
    replaceAll(answer.result, "but got a list | NONE", "but got a list | TCL VALUE NUMBER");
    replaceAll(answer.result, "but got a list", "but got \"\"");
    return answer;
}

// A program that fails outside any step has no log, and is one step itself.
std::vector<LoggedStep> parseLog(const Observation& observation) {
    std::vector<LoggedStep> steps;
    if (observation.code != 0) {
        steps.push_back({kWholeProgram, observation.code, observation.result, observation.errorCode});
    } else if (!observation.result.empty()) {
        std::string_view log = observation.result;
        if (log.ends_with('\n')) log.remove_suffix(1);
        std::size_t start = 0;
        for (std::size_t end = log.find('\n'); end != std::string_view::npos; end = log.find('\n', end + 1)) {
            if (!startsWithStep(log.substr(end + 1))) continue;
            steps.push_back(parseStep(log.substr(start, end - start)));
            start = end + 1;
        }
        steps.push_back(parseStep(log.substr(start)));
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

// Whether the subject gives the step that follows some notes of the reference, in place of those.
bool onlyMissesNotes(std::span<const LoggedStep> wanted, const LoggedStep& got) {
    const auto next = std::find_if(wanted.begin(), wanted.end(),
                                   [](const LoggedStep& step) { return step.label != "note"; });
    return next != wanted.begin() && next != wanted.end() && *next == got;
}

// What `causeOf` is to compare: one step's answers, as if the step were a case.
std::optional<Cause> causeOfAnswer(std::string_view program, std::string_view label,
                                   const Observation& wanted, const Observation& got, const Fields& fields) {
    Case item;
    item.kind = compare(wanted, got, fields).kind;
    if (!item.kind) return std::nullopt;
    item.reference = wanted;
    item.subject = got;
    item.source.body = withoutMarks(program, "");
    replaceAll(item.features.emplace_back(label), "-", " ");
    Cause cause = causeOf(item);
    // What the program does not call, the subject has called by mistake.
    constexpr std::string_view kMissing = "missing command: ";
    if (cause.title.starts_with(kMissing) && !program.empty() &&
        item.source.body.find(cause.title.substr(kMissing.size()) + " ") == std::string::npos)
        return Cause{"a value is taken for a command in " + item.features.front(), "", false};
    return cause;
}

std::optional<Cause> causeAt(std::string_view program, const LoggedStep& literal, const LoggedStep& computed,
                             const LoggedStep& got, Fields fields) {
    if (got == literal || got == computed) return std::nullopt;
    if (!fields.wording && failAlike(literal, got)) fields.result = false;
    fields.result &= literal.result == computed.result;
    fields.errorCode &= fields.result && literal.errorCode == computed.errorCode;
    if (got.label == literal.label && got.label != "note" && got.label != "show") {
        return causeOfAnswer(program, got.label, asObservation(literal), asObservation(got), fields);
    }
    // An error that cuts a block short surfaces in the line of the step around it.
    if (got.code == kTclError) return causeOfAnswer(program, got.label, {}, asObservation(got), Fields());
    if (literal.code == kTclError && literal.label == kWholeProgram) {
        return causeOfAnswer(program, literal.label, asObservation(literal), {}, Fields());
    }
    return causeOfDetour(literal, got);
}

}  // namespace

std::optional<Departure> firstDeparture(std::string_view program, const Observation& literal,
                                        const Observation& computed, const Observation& subject,
                                        const Fields& fields) {
    if (!literal.completed() || !computed.completed()) return std::nullopt;
    if (!subject.completed()) return Departure{*causeOfAnswer("", kWholeProgram, literal, subject, fields)};
    const std::array answers = {steadied(literal), steadied(computed), steadied(subject)};
    const std::vector<LoggedStep> first = parseLog(answers[0]);
    const std::vector<LoggedStep> second = parseLog(answers[1]);
    const std::vector<LoggedStep> got = parseLog(answers[2]);
    std::optional<Departure> inWording;
    for (std::size_t i = 0; i < std::min({first.size(), second.size(), got.size()}); ++i) {
        if (first[i] != second[i] && !failAlike(first[i], second[i])) break;
        if (onlyMissesNotes(std::span(first).subspan(i), got[i]))
            return Departure{causeOfDetour(first[i], got[i]), first[i].code};
        std::optional<Cause> cause = causeAt(program, first[i], second[i], got[i], fields);
        if (!cause) continue;
        if (!failAlike(first[i], got[i])) return Departure{std::move(*cause), first[i].code};
        if (!inWording) inWording = Departure{std::move(*cause), first[i].code};
    }
    return inWording;
}

bool agreeToTheEnd(const Observation& literal, const Observation& computed) {
    if (!literal.completed() || !computed.completed()) return false;
    if (sameAnswer(literal, computed, Fields())) return true;
    const std::array answers = {steadied(literal), steadied(computed)};
    const std::vector<LoggedStep> first = parseLog(answers[0]);
    const std::vector<LoggedStep> second = parseLog(answers[1]);
    return std::equal(first.begin(), first.end(), second.begin(), second.end(),
                      [](auto& a, auto& b) { return a == b || failAlike(a, b); });
}

}  // namespace tclconform
