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

// Jim's traces are lists of "PROC FILE LINE COMMAND" for the whole stack, and a case may return one. The
// driver's frames quote other cases, and depend on how the file was fed. If a case has cut a trace short,
// nothing shows where it ends.
void dropDriverFrames(std::string& text) {
    constexpr std::string_view kDriver = "<harness>/driver.tcl";
    constexpr std::string_view kOutermost = "<harness>/job";
    constexpr std::size_t kLongestName = 48;
    for (std::size_t at = text.find(kDriver); at != std::string::npos; at = text.find(kDriver, at + 1)) {
        const std::size_t frame = text.rfind("tcl::conform::", at);
        if (frame == std::string::npos || at - frame > kLongestName || text.find(' ', frame) != at - 1)
            continue;
        std::size_t end = text.find(kOutermost, at);
        if (end != std::string::npos) end = text.find('}', end);
        text.replace(frame, end == std::string::npos ? end : end + 1 - frame, "<driver>");
        at = frame;
    }
}

}  // namespace

void Scrubber::replace(const std::filesystem::path& path, std::string name) {
    if (!path.empty()) places_.emplace_back(path, std::move(name));
}

void Scrubber::scrub(std::string& bytes) const {
    if (bytes.empty()) return;
    if (bytes.find('/') != std::string::npos) {
        for (const auto& [path, name] : places_) replaceAll(bytes, path, name);
        dropDriverFrames(bytes);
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
