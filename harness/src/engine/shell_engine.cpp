#include "engine/shell_engine.h"

#include <fmt/core.h>

#include "engine/driver_job.h"
#include "protocol/records.h"
#include "support/quoting.h"
#include "support/text.h"

namespace tclconform {
namespace {

constexpr std::size_t kExcerptBytes = 1000;

// Turns an engine's bytes into text that is the same in every run and on every machine.
class Scrubber {
public:
    Scrubber(const Session& session, const TestFile& file, const std::string& executable) {
        places_ = {{session.workingFolder(), "<scratch>"}, {session.path("").parent_path(), "<harness>"}};
        // A path that the file spells out itself is no accident.
        const auto add = [&](const std::string& path, const char* name) {
            const bool nested = std::count(path.begin(), path.end(), '/') > 1;
            if (nested && file.text.find(path) == std::string::npos) places_.emplace_back(path, name);
        };
        add(executable, "<engine>");
        add(file.root, "<suite>");
    }

    void scrub(std::string& bytes) const {
        if (bytes.empty()) return;
        if (bytes.find('/') != std::string::npos) {
            for (const auto& [path, name] : places_) replaceAll(bytes, path, name);
        }
        if (!isAscii(bytes)) bytes = toText(bytes);
    }

    void scrub(CaseRun& item) const {
        Observation& seen = item.observation;
        for (std::string* text :
             {&item.name, &item.description, &item.source.constraints, &item.source.setup, &item.source.body,
              &item.source.cleanup, &item.expectation.result, &item.expectation.unmetValue, &seen.result,
              &seen.errorCode, &seen.errorInfo, &seen.output, &seen.errorOutput, &seen.detail}) {
            scrub(*text);
        }
        if (seen.cleanupError) scrub(*seen.cleanupError);
    }

private:
    std::vector<std::pair<std::string, std::string_view>> places_;
};

// The last lines of a trace tell how the driver called the script.
void dropDriverFrames(std::string& errorInfo) {
    const std::size_t frame = errorInfo.rfind("\n    (\"uplevel\" body line ");
    if (frame != std::string::npos && errorInfo.find("\"uplevel 1 $", frame) != std::string::npos) {
        errorInfo.resize(frame);
    }
}

Observation cutShort(const Observation& partial, Status status, std::string detail) {
    Observation observation = Observation::unfinished(status, std::move(detail));
    // How much of an endless output had come by the time it was stopped is a matter of chance.
    if (status == Status::Crash) {
        observation.output = abbreviated(partial.output, kExcerptBytes);
        observation.errorOutput = abbreviated(partial.errorOutput, kExcerptBytes);
    }
    return observation;
}

std::string withLastWords(std::string message, std::string_view lastWords) {
    if (!trimmed(lastWords).empty()) message += ": " + abbreviated(trimmed(lastWords), kExcerptBytes);
    return message;
}

// Blames the end of the process on the case or the step that was running. Gives whether it was a case.
bool accountFor(const Ending& ending, Transcript& transcript, int stepCount) {
    FileRun& run = transcript.run;
    const bool broken = !transcript.breakdown.empty();
    const std::string& cause = broken ? transcript.breakdown : ending.detail;
    const auto complain = [&](int step, std::string_view when) {
        run.problems.push_back(
            {step, withLastWords(fmt::format("{}, {}", when, cause), transcript.lastWords)});
    };
    if (transcript.caseOpen) {
        Observation& observation = run.cases.back().observation;
        observation = cutShort(observation, broken ? Status::Crash : ending.status, cause);
        if (!ending.endless) return true;
    }
    if (!transcript.started) {
        complain(0, "before the driver started");
    } else if (run.complete) {
        if (ending.exitStatus != 0) complain(0, "after the last case");
    } else if (!broken && ending.exitStatus >= 0 && transcript.lastStep == stepCount && stepCount > 0) {
        run.complete = true;  // many files end with `exit`
    } else {
        complain(transcript.lastStep, "outside any case");
    }
    return false;
}

void assignLines(FileRun& run, const std::vector<Step>& steps) {
    const auto stepNumbered = [&](int number) {
        return number >= 1 && number <= static_cast<int>(steps.size()) ? steps[number - 1] : Step();
    };
    CaseLocator locator{Step()};
    for (CaseRun& item : run.cases) {
        if (item.position.index == 1) locator = CaseLocator(stepNumbered(item.position.step));
        item.line = locator.lineOf(item.name, item.source.body);
    }
    for (RunProblem& problem : run.problems) problem.line = stepNumbered(problem.line).line;
}

}  // namespace

ShellEngine::ShellEngine(std::string name, CommandLine command, const Limits& limits)
    : command_(std::move(command)) {
    // Engines take their encoding from the locale, which must not decide a verdict.
    command_.environment.emplace("LC_ALL", "C.UTF-8");
    const std::string version = drive({"version.test", ""}, {}, {}, limits).version;
    identify({std::move(name), version.empty() ? "unknown" : toText(version), Origin::Live});
}

Attempt ShellEngine::runFile(const TestFile& file, const Selection& selection, const Plan& plan,
                             const Limits& limits) const {
    return drive(file, selection, plan, limits).attempt;
}

Observation ShellEngine::runAlone(const CaseSource& source, const Limits& limits) const {
    const auto word = [](const std::string& text) { return tclWord(toBytes(text)); };
    const TestFile file{"alone.test",
                        fmt::format("test alone {{}} -setup {} -body {} -cleanup {}", word(source.setup),
                                    word(source.body), word(source.cleanup))};
    FileRun run = runFile(file, {}, {}, limits).run;
    if (!run.cases.empty()) return std::move(run.cases.front().observation);
    return Observation::unfinished(Status::Missing, run.problems.empty() ? "" : run.problems.front().message);
}

ShellEngine::Result ShellEngine::drive(const TestFile& file, const Selection& selection, const Plan& plan,
                                       const Limits& limits) const {
    Session session;
    const std::vector<Step> steps = splitIntoSteps(file.text);
    const DriverJob job = prepareDriverJob(session, file, steps, selection, plan, limits);
    CommandLine command = command_;
    command.words.insert(command.words.end(), job.arguments.begin(), job.arguments.end());
    const Ending ending = session.run(command, limits);

    Transcript transcript = readTranscript(
        {job.separator, session.records(), session.output(), session.errorOutput()}, steps, plan.describe);
    const bool stoppedByLastCase = accountFor(ending, transcript, static_cast<int>(steps.size()));
    assignLines(transcript.run, steps);
    const Scrubber scrubber(session, file, transcript.executable);
    for (CaseRun& item : transcript.run.cases) {
        Observation& seen = item.observation;
        if (seen.result.size() + seen.output.size() + seen.errorOutput.size() > limits.outputBytes) {
            seen = cutShort(seen, Status::Limit, limits.outputExceeded());
        }
        dropDriverFrames(seen.errorInfo);
        scrubber.scrub(item);
    }
    for (RunProblem& problem : transcript.run.problems) {
        scrubber.scrub(problem.message);
        problem.message = abbreviated(problem.message, 2 * kExcerptBytes);
    }
    return {{std::move(transcript.run), stoppedByLastCase}, std::move(transcript.version)};
}

}  // namespace tclconform
