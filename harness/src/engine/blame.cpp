#include "engine/blame.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "protocol/case_lines.h"
#include "support/text.h"

namespace tclconform {
namespace {

constexpr std::size_t kExcerptBytes = 1000;

Observation cutShort(const Observation& partial, Status status, std::string detail) {
    Observation observation = Observation::unfinished(status, std::move(detail));
    // How much of an endless output had come by the time it was stopped is a matter of chance.
    if (status == Status::Crash) {
        observation.output = abbreviated(partial.output, kExcerptBytes);
        observation.errorOutput = abbreviated(partial.errorOutput, kExcerptBytes);
    }
    return observation;
}

ProblemKind kindOf(const Ending& ending) {
    if (ending.status == Status::Timeout) return ProblemKind::Timeout;
    if (ending.status == Status::Limit) return ProblemKind::Limit;
    return ending.exitStatus >= 0 ? ProblemKind::Stop : ProblemKind::Crash;
}

bool onlyWindsUp(const Step& step) {
    const std::string_view name = step.text.substr(0, step.text.find_first_of(" \t"));
    return namesTcltestCommand(name, "cleanupTests") || name == "exit" || name == "return";
}

// A shell prints the trace of an error that ends its script, and the trace ends with the script's name.
bool diedOfAnError(const Ending& ending, std::string_view lastWords) {
    lastWords = trimmed(lastWords);
    return ending.exitStatus == 1 &&
           trimmed(lastWords.substr(lastWords.rfind('\n') + 1)).starts_with("(file \"");
}

std::string messageInTrace(std::string_view trace) {
    return std::string(
        trace.substr(0, std::min(trace.find("\n    while executing"), trace.find("\n    invoked from"))));
}

void blameFile(const Ending& ending, const Transcript& transcript, std::span<const Step> steps,
               Attempt& attempt) {
    FileRun& run = attempt.run;
    FileProblem problem{{}, transcript.lastStep, ending.detail, kindOf(ending)};
    if (ending.status != Status::Limit) problem.printed = transcript.lastOutput + transcript.lastWords;
    const std::span<const Step> rest =
        steps.subspan(std::min<std::size_t>(transcript.lastStep, steps.size()));
    if (!transcript.breakdown.empty()) {
        problem.kind = ProblemKind::Crash;
        problem.message = transcript.breakdown;
    } else if (!transcript.started && problem.printed.starts_with("couldn't read file")) {
        problem = {{}, 0, std::string(trimmed(messageInTrace(problem.printed)))};
    } else if (!transcript.started) {
        problem.message = "before the driver started, " + ending.detail;
        if (const std::string_view said = trimmed(problem.printed); !said.empty())
            problem.message += ": " + abbreviated(said, kExcerptBytes);
    } else if (run.complete) {
        if (ending.exitStatus == 0) return;
        problem.line = 0;
        problem.message = "after the last case, " + ending.detail;
    } else if (diedOfAnError(ending, transcript.lastWords)) {
        attempt.uncaughtError = true;
        problem = {{},
                   problem.line,
                   messageInTrace(transcript.lastWords),
                   ProblemKind::Error,
                   transcript.lastWords,
                   transcript.lastOutput};
    } else if (problem.kind == ProblemKind::Stop) {
        run.complete = run.endIsHarmless =
            transcript.lastStep > 0 && std::all_of(rest.begin(), rest.end(), onlyWindsUp);
        if (ending.exitStatus == 0) problem.message = "the file returns or exits here, before its end";
        if (ending.exitStatus == 0 && run.complete && rest.empty()) {
            run.endIsHarmless = false;
            return;
        }
    }
    run.problems.push_back(std::move(problem));
}

void assignLines(FileRun& run, std::span<const Step> steps) {
    const Step none;
    const auto stepNumbered = [&](int number) -> const Step& {
        return number >= 1 && number <= static_cast<int>(steps.size()) ? steps[number - 1] : none;
    };
    std::optional<CaseLocator> locator;
    int located = -1;
    for (CaseRun& item : run.cases) {
        const Step& step = stepNumbered(item.position.step);
        item.line = step.line;
        if (step.plain && item.position.part == 0) continue;
        if (std::exchange(located, item.position.step) != item.position.step) locator.emplace(step);
        item.line = locator->lineOf(item.name, item.source.body, item.description);
    }
    for (FileProblem& problem : run.problems) problem.line = stepNumbered(problem.line).line;
}

}  // namespace

Attempt accountFor(const Ending& ending, Transcript&& transcript, std::span<const Step> steps,
                   const Limits& limits) {
    Attempt attempt{std::move(transcript.run), std::nullopt, false, ending.endless,
                    !transcript.tcltest.empty()};
    const bool broken = !transcript.breakdown.empty();
    for (const std::size_t index : transcript.openCases) {
        Observation& seen = attempt.run.cases[index].observation;
        seen = cutShort(seen, broken ? Status::Crash : ending.status,
                        broken ? transcript.breakdown : ending.detail);
    }
    if (transcript.openCases.empty() || ending.endless) {
        blameFile(ending, transcript, steps, attempt);
    } else {
        attempt.culprit = *std::min_element(transcript.openCases.begin(), transcript.openCases.end());
    }
    for (CaseRun& item : attempt.run.cases) {
        Observation& seen = item.observation;
        if (seen.result.size() + seen.output.size() + seen.errorOutput.size() > limits.outputBytes)
            seen = cutShort(seen, Status::Limit, limits.outputExceeded());
    }
    assignLines(attempt.run, steps);
    return attempt;
}

}  // namespace tclconform
