#include "engine/expectation.h"

#include <algorithm>
#include <iterator>
#include <sstream>

#include "support/error.h"
#include "support/glob.h"
#include "support/pattern.h"

namespace tclconform {
namespace {

std::vector<int> expectedCodes(const Expectation& expectation) {
    std::istringstream list(expectation.returnCodes);
    return {std::istream_iterator<int>(list), std::istream_iterator<int>()};
}

// Naming the mode also keeps a pattern from being equal to a text that it failed to match.
std::string shownWithMode(const std::string& value, const std::string& mode) {
    return mode == "exact" ? value : "(" + mode + ") " + value;
}

// Nothing if only a Tcl interpreter could tell.
std::optional<bool> resultIsExpected(const CaseRun& listed, const std::string& result) {
    const Expectation& expectation = listed.expectation;
    if (expectation.match == "exact") return result == expectation.result;
    if (expectation.match == "glob") return globMatches(expectation.result, result);
    if (listed.observation.completed() && !fallsShort(listed) && result == listed.observation.result)
        return true;
    if (expectation.match != "regexp") return std::nullopt;
    try {
        return Pattern("(?s)" + expectation.result).find(result).has_value();
    } catch (const Error&) {
        return std::nullopt;
    }
}

Observation expectedAnswer(const CaseRun& item) {
    const Expectation& expectation = item.expectation;
    const std::string& unmet = expectation.unmetPart;
    if (item.observation.status == Status::Skipped) return item.observation;
    if (expectation.undecided)
        return Observation::unfinished(Status::Missing,
                                       "a host's result cannot be put to -match " + expectation.match);

    Observation answer = item.observation;
    answer.cleanupError.reset();
    if (!item.observation.completed() || unmet == "setup" || unmet == "code") {
        const std::vector<int> codes = expectedCodes(expectation);
        answer = Observation();
        answer.code = codes.empty() ? -1 : codes.front();
        answer.result = shownWithMode(expectation.result, expectation.match);
    }
    if (unmet == "result") answer.result = shownWithMode(expectation.result, expectation.match);
    if (unmet == "errorcode") answer.errorCode = shownWithMode(expectation.unmetValue, "glob");
    if (unmet == "stdout") answer.output = shownWithMode(expectation.unmetValue, expectation.match);
    if (unmet == "stderr") answer.errorOutput = shownWithMode(expectation.unmetValue, expectation.match);
    return answer;
}

}  // namespace

void adoptAnswer(CaseRun& item, Observation answer) {
    const std::vector<int> codes = expectedCodes(item.expectation);
    const std::optional<bool> agrees = resultIsExpected(item, answer.result);
    const bool hasCode =
        answer.completed() && std::find(codes.begin(), codes.end(), answer.code) != codes.end();
    item.expectation.unmetPart = answer.setupFailed      ? "setup"
                                 : !hasCode              ? "code"
                                 : agrees.value_or(true) ? ""
                                                         : "result";
    item.expectation.undecided = item.expectation.unmetPart.empty() && !agrees;
    item.observation = std::move(answer);
}

FileRun ExpectedEngine::answer(const Job&, FileRun other) const {
    for (CaseRun& item : other.cases) {
        item.observation = expectedAnswer(item);
        item.expectation.unmetPart.clear();
        item.unstable = item.afterError = false;
    }
    // It is to be expected that a file runs to its end.
    other.problems.erase(other.problems.begin(), other.problems.end() - (other.endIsHarmless ? 1 : 0));
    return other;
}

}  // namespace tclconform
