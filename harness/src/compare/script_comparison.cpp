#include "compare/script_comparison.h"

#include <fmt/core.h>

#include <algorithm>

#include "report/answer_text.h"
#include "support/digest.h"
#include "support/error.h"
#include "support/text.h"

namespace tclconform {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kLongestLine = 200;

CommandLine shellCommandOf(const Engine& engine) {
    if (const std::optional<CommandLine> command = engine.commandLine()) return *command;
    throw Error("the engine \"" + engine.info().name + "\" cannot run a script: this needs a shell");
}

template <typename Run, typename Visit>
void forEachText(Run& run, const Visit& visit) {
    visit("standard output", run.output);
    visit("standard error", run.errorOutput);
    for (auto& [name, contents] : run.files) {
        if (contents) visit("the file " + name, *contents);
    }
}

std::string shapeOf(std::string_view line) {
    static const Pattern kNumber(R"([0-9a-fA-F]*\d[\da-fA-F.]*)");
    return kNumber.replaceAll(line, "#");
}

// An uncaught error is followed by a trace, which tells how the script was started, and is not compared.
void dropErrorTrace(ScriptRun& run) {
    static const Pattern kTrace(
        R"(\n    (while |invoked from within|\((file|procedure|parsing|in namespace|")))");
    const std::optional<std::string_view> trace =
        run.exitStatus == 0 ? std::nullopt : kTrace.find(run.errorOutput);
    if (trace) run.errorOutput.resize(trace->data() - run.errorOutput.data() + 1);
}

std::string endingWords(const ScriptRun& run) {
    return run.status == Status::Completed ? std::to_string(run.exitStatus) : run.detail;
}

void addTextDifference(const std::string& part, std::string_view reference, std::string_view subject,
                       std::vector<RunDifference>& differences) {
    if (reference == subject) return;
    const std::vector<std::string_view> ours = splitText(reference, "\n");
    const std::vector<std::string_view> theirs = splitText(subject, "\n");
    const auto [left, right] = std::mismatch(ours.begin(), ours.end(), theirs.begin(), theirs.end());
    const auto words = [](auto line, auto end) {
        return line == end || (line + 1 == end && line->empty()) ? "(nothing more)" : delimited(*line);
    };
    RunDifference difference{fmt::format("{}, line {}", part, left - ours.begin() + 1),
                             words(left, ours.end()), words(right, theirs.end())};
    if (difference.reference == difference.subject) {
        difference.reference = left == ours.end() ? "(no newline at the end)" : "(a newline at the end)";
        difference.subject = right == theirs.end() ? "(no newline at the end)" : "(a newline at the end)";
    }
    dropLongCommonStart(difference.reference, difference.subject, kLongestLine);
    difference.reference = abbreviated(difference.reference, kLongestLine);
    difference.subject = abbreviated(difference.subject, kLongestLine);
    differences.push_back(std::move(difference));
}

std::vector<RunDifference> differencesOf(const ScriptRun& reference, const ScriptRun& subject) {
    std::vector<RunDifference> differences;
    if (endingWords(reference) != endingWords(subject)) {
        differences.push_back({"exit status", endingWords(reference), endingWords(subject)});
    }
    if (reference.status != Status::Completed || subject.status != Status::Completed) return differences;
    addTextDifference("standard output", reference.output, subject.output, differences);
    addTextDifference("standard error", reference.errorOutput, subject.errorOutput, differences);
    std::set<std::string> names;
    for (const ScriptRun* run : {&reference, &subject}) {
        for (const auto& [name, contents] : run->files) names.insert(name);
    }
    for (const std::string& name : names) {
        const auto fate = [&](const ScriptRun& run) {
            const auto file = run.files.find(name);
            return std::string(file == run.files.end() ? "not written"
                               : file->second          ? "written"
                                                       : "removed");
        };
        if (fate(reference) != fate(subject)) {
            differences.push_back({"the file " + name, fate(reference), fate(subject)});
        } else {
            addTextDifference("the file " + name, reference.files.at(name).value_or(""),
                              subject.files.at(name).value_or(""), differences);
        }
    }
    return differences;
}

std::string complaintOf(const ScriptRun& run) {
    const std::vector<std::string_view> lines = splitText(trimmed(run.errorOutput), "\n");
    return lines.empty() || lines.front().empty() ? "exit status " + endingWords(run)
                                                  : abbreviated(lines.front(), kLongestLine);
}

}  // namespace

ScriptComparison::ScriptComparison(const Engine& reference, const Engine& subject, ScriptCall call,
                                   const Project& project, const Limits& limits,
                                   const std::vector<RewriteRule>& rules)
    : referenceName_(reference.info().name),
      reference_(shellCommandOf(reference)),
      subject_(shellCommandOf(subject)),
      call_(std::move(call)),
      project_(project),
      limits_(limits) {
    for (const RewriteRule& rule : rules) rules_.emplace_back(Pattern(rule.pattern), rule.replacement);
}

ScriptVerdict ScriptComparison::judge(const fs::path& preload, double patience) {
    ScriptVerdict result;
    const auto inconclusive = [&](std::string reason) {
        result.verdict = Verdict::Inconclusive;
        result.reason = std::move(reason);
        return result;
    };
    varyingShapes_.clear();
    result.reference = run(Side::Reference, preload, patience);
    result.subject = run(Side::Subject, preload, patience);
    if (result.reference.status != Status::Completed) {
        return inconclusive("it does not finish on " + referenceName_ + ": " + result.reference.detail);
    }
    if (result.reference != result.subject) {
        ScriptRun again = run(Side::Reference, preload, patience);
        result.varies = again != result.reference;
        learnWhatVaries(result.reference, again);
        for (ScriptRun* each : {&result.reference, &result.subject, &again}) steady(*each);
        const bool endsAlike = endingWords(result.reference) == endingWords(result.subject);
        if (again != result.reference && (endsAlike || endingWords(again) != endingWords(result.reference))) {
            return inconclusive(referenceName_ + " gives another answer each time, in " +
                                differencesOf(result.reference, again).front().part);
        }
    }
    result.differences = differencesOf(result.reference, result.subject);
    const auto isAboutErrors = [](const RunDifference& item) {
        return item.part.starts_with("standard error");
    };
    if (!result.reference.succeeded() &&
        std::all_of(result.differences.begin(), result.differences.end(), isAboutErrors)) {
        return inconclusive("it fails on both sides, and so has shown nothing: " +
                            complaintOf(result.reference));
    }
    if (result.differences.empty() && result.varies) {
        result.variesOnlyInNumbers = true;
        return inconclusive("the two differ only in numbers that change from run to run");
    }
    result.verdict = result.differences.empty() ? Verdict::Match : Verdict::Diverge;
    return result;
}

ScriptRun ScriptComparison::run(Side side, const fs::path& preload, double patience) const {
    Limits limits = limits_;
    limits.timeoutSeconds *= patience;
    ScriptRun run =
        runScript(side == Side::Reference ? reference_ : subject_, call_, project_, limits, preload);
    dropErrorTrace(run);
    forEachText(run, [&](const std::string&, std::string& text) {
        for (const auto& [pattern, replacement] : rules_) text = pattern.replaceAll(text, replacement);
    });
    steady(run);
    return run;
}

void ScriptComparison::learnWhatVaries(const ScriptRun& first, const ScriptRun& second) {
    std::set<std::string_view> before;
    forEachText(first, [&](const std::string&, const std::string& text) {
        for (const std::string_view line : splitText(text, "\n")) before.insert(line);
    });
    forEachText(second, [&](const std::string&, const std::string& text) {
        for (const std::string_view line : splitText(text, "\n")) {
            if (!before.contains(line)) varyingShapes_.insert(shapeOf(line));
        }
    });
}

void ScriptComparison::steady(ScriptRun& run) const {
    if (varyingShapes_.empty()) return;
    forEachText(run, [&](const std::string&, std::string& text) {
        std::string steadied;
        for (const std::string_view line : splitText(text, "\n")) {
            const std::string shape = shapeOf(line);
            steadied.append(varyingShapes_.contains(shape) ? std::string_view(shape) : line).push_back('\n');
        }
        if (!steadied.empty()) steadied.pop_back();
        text = std::move(steadied);
    });
}

Observation observationOf(const ScriptRun& run) {
    if (run.status != Status::Completed) return Observation::unfinished(run.status, run.detail);
    Observation observation;
    observation.code = run.exitStatus == 0 ? 0 : kTclError;
    observation.result = fmt::format("exit status {}", run.exitStatus);
    for (const auto& [name, contents] : run.files) {
        observation.result +=
            contents ? fmt::format("\nwrote {} ({})", name, digestOf(*contents)) : "\nremoved " + name;
    }
    observation.output = run.output;
    observation.errorOutput = run.errorOutput;
    return observation;
}

}  // namespace tclconform
