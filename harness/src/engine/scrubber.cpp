#include "engine/scrubber.h"

#include "support/text.h"

namespace tclconform {
namespace {

constexpr std::size_t kLongestProblemText = 2000;

// The last lines of a trace tell how tcltest or the driver called the script.
void dropCallerFrames(std::string& errorInfo) {
    const std::size_t frame = errorInfo.rfind("\n    (\"uplevel\" body line ");
    if (frame == std::string::npos) return;
    const auto calledAs = [&](const char* call) { return errorInfo.find(call, frame) != std::string::npos; };
    if (calledAs("\"uplevel 1 $") || calledAs("\"uplevel #0 $script")) errorInfo.resize(frame);
}

}  // namespace

void Scrubber::replace(const std::filesystem::path& path, std::string name) {
    if (!path.empty()) places_.emplace_back(path, std::move(name));
}

void Scrubber::scrub(std::string& bytes) const {
    if (bytes.empty()) return;
    if (bytes.find('/') != std::string::npos) {
        for (const auto& [path, name] : places_) replaceAll(bytes, path, name);
    }
    if (!isAscii(bytes)) bytes = toText(bytes);
}

void Scrubber::scrub(CaseRun& item) const {
    Observation& seen = item.observation;
    dropCallerFrames(seen.errorInfo);
    for (std::string* text :
         {&item.name, &item.description, &item.source.constraints, &item.source.setup, &item.source.body,
          &item.source.cleanup, &item.expectation.result, &item.expectation.unmetValue, &seen.result,
          &seen.errorCode, &seen.errorInfo, &seen.output, &seen.errorOutput, &seen.detail}) {
        scrub(*text);
    }
    if (seen.cleanupError) scrub(*seen.cleanupError);
}

void Scrubber::scrub(FileRun& run) const {
    for (CaseRun& item : run.cases) scrub(item);
    for (std::string& line : run.otherTotals) scrub(line);
    for (FileProblem& problem : run.problems) {
        dropCallerFrames(problem.trace);
        for (std::string* text : {&problem.message, &problem.trace, &problem.printed}) scrub(*text);
        problem.message = abbreviated(problem.message, kLongestProblemText);
        problem.trace = abbreviated(problem.trace, kLongestProblemText);
        problem.printed = tailOf(trimmed(problem.printed), kLongestProblemText);
    }
}

}  // namespace tclconform
