#include "locate/workloads.h"

#include <algorithm>

#include "locate/experiments.h"
#include "support/text.h"

namespace tclconform::locate {
namespace {

Observation comparedParts(const std::optional<Observation>& observation, const Fields& fields) {
    if (!observation) return Observation::unfinished(Status::Skipped, "");
    Observation answer = *observation;
    if (!fields.result) answer.result.clear();
    if (!fields.errorCode) answer.errorCode.clear();
    if (!fields.output) answer.output = answer.errorOutput = "";
    answer.errorInfo.clear();  // it would show the watcher
    return answer;
}

const FileProblem* firstProblem(const FileInfo& file, Side side) {
    for (const FileProblem& problem : file.problems) {
        const bool comparative = problem.kind == ProblemKind::Skips || problem.kind == ProblemKind::Empty;
        if (problem.side == side && !comparative) return &problem;
    }
    return nullptr;
}

Observation endingOf(const FileProblem* problem) {
    Observation ending;
    if (problem == nullptr) return ending;
    switch (problem->kind) {
        case ProblemKind::Crash: return Observation::unfinished(Status::Crash, problem->message);
        case ProblemKind::Timeout: return Observation::unfinished(Status::Timeout, problem->message);
        case ProblemKind::Limit: return Observation::unfinished(Status::Limit, problem->message);
        default: break;
    }
    // The watcher ends a process that goes on for too long in this way.
    if (problem->message.find("status 97") != std::string::npos) {
        return Observation::unfinished(Status::Timeout, problem->message);
    }
    ending.code = kTclError;
    ending.result = problem->message;
    return ending;
}

std::string keyOf(const Case& item) {
    const bool isFirst = item.id == caseId(item.file, item.name, 1);
    return item.name + (isFirst ? "#1" : item.id.substr(item.id.rfind('#')));
}

// How often the file was started again on one side, if it was then given up.
std::optional<int> restartsUsedUp(const FileResult& result, Side side) {
    int stops = 0;
    bool isCutShort = false;
    for (const Case& item : result.cases) {
        const std::optional<Observation>& answer = side == Side::Reference ? item.reference : item.subject;
        if (!answer) continue;
        stops += wasStopped(*answer) ? 1 : 0;
        isCutShort = stops > 0 && answer->status == Status::Missing;
    }
    return isCutShort ? std::optional(stops - 1) : std::nullopt;
}

class SuiteWorkload : public Workload {
public:
    SuiteWorkload(Pair<EnginePtr> engines, RunOptions options, TestFile file)
        : engines_(std::move(engines)), options_(std::move(options)), file_(std::move(file)) {
        options_.selection.setup.sourceFile = true;
        // Every run would wait for each hang again, and a few are enough to find a cause.
        options_.limits.hangs = 2;
    }

    std::filesystem::path file() const override { return file_.path; }
    double timeLimit() const override { return options_.limits.timeoutSeconds; }

    Verdicts judge(const Watch& watch) override {
        RunOptions options = optionsFor(watch);
        options.reruns = std::min(options.reruns, 1);  // the watched runs show what varies too
        const FileResult result = Runner(engines_.reference, engines_.subject, options).runFile(file_);
        Verdicts verdicts;
        judgeFile(result.file, verdicts);
        for (const Side side : {Side::Reference, Side::Subject})
            restarts_[side] = restartsUsedUp(result, side);
        for (const Case& item : result.cases) {
            const Observation reference = comparedParts(item.reference, options.selection.compare);
            const Observation subject = comparedParts(item.subject, options.selection.compare);
            const bool referenceFellShort = item.verdict == Verdict::Inconclusive && item.subject &&
                                            !reference.completed() && subject.completed();
            if (item.verdict == Verdict::Diverge || referenceFellShort) {
                verdicts.divergences.push_back({keyOf(item), item.id, item.line, reference, subject});
            } else if (leavesDoubt(item) && verdicts.obstacle.empty()) {
                verdicts.obstacle = item.name + ": " + item.reason;
            }
            if (item.verdict == Verdict::Match || item.verdict == Verdict::Diverge || referenceFellShort) {
                verdicts.cases.push_back(item.id);
            }
        }
        return verdicts;
    }

    AnswerMap run(Side side, const Watch& watch) const override {
        RunOptions options = optionsFor(watch);
        options.reruns = 0;
        options.limits.restarts = restarts_[side].value_or(options.limits.restarts);
        const FileResult result = Runner(engines_[side], openEngine("expected", {}), options).runFile(file_);
        AnswerMap answers{{"", endingOf(firstProblem(result.file, Side::Reference))}};
        for (const Case& item : result.cases) {
            answers[keyOf(item)] = comparedParts(item.reference, options.selection.compare);
        }
        return answers;
    }

private:
    RunOptions optionsFor(const Watch& watch) const {
        RunOptions options = options_;
        std::vector<std::string>& preload = options.selection.setup.preload;
        if (!watch.preload.empty()) preload.insert(preload.begin(), watch.preload);
        options.limits.timeoutSeconds *= watch.patience;
        return options;
    }

    void judgeFile(const FileInfo& info, Verdicts& verdicts) const {
        const Pair<const FileProblem*> problems{firstProblem(info, Side::Reference),
                                                firstProblem(info, Side::Subject)};
        const FileProblem* any = problems.subject != nullptr ? problems.subject : problems.reference;
        if (any == nullptr) {
            for (const FileProblem& problem : info.problems) {
                if (problem.kind == ProblemKind::Empty)
                    verdicts.obstacle = problem.message + "; `tclconform run` shows what it printed";
            }
            return;
        }
        const bool onBoth = problems.reference != nullptr && problems.subject != nullptr;
        const Divergence ending{
            "", file_.name, any->line, endingOf(problems.reference), endingOf(problems.subject), onBoth};
        if (!endsAlike(ending.reference, ending.subject)) verdicts.divergences.push_back(ending);
        if (onBoth) verdicts.obstacle = "it stops on both sides: " + problems.reference->message;
    }

    Pair<EnginePtr> engines_;
    RunOptions options_;
    TestFile file_;
    Pair<std::optional<int>> restarts_;  // the watcher ends a hang as a crash, which `hangs` does not count
};

class ScriptWorkload : public Workload {
public:
    ScriptWorkload(ScriptComparison comparison, std::string id)
        : comparison_(std::move(comparison)), id_(std::move(id)) {}

    std::filesystem::path file() const override {
        return (comparison_.call().folder / comparison_.call().script).lexically_normal();
    }

    double timeLimit() const override { return comparison_.limits().timeoutSeconds; }

    Verdicts judge(const Watch& watch) override {
        const ScriptVerdict result = comparison_.judge(watch.preload, watch.patience);
        const Divergence divergence{"",
                                    id_,
                                    1,
                                    answerOf(result.reference),
                                    answerOf(result.subject),
                                    !result.reference.succeeded() && !result.subject.succeeded()};
        Verdicts verdicts;
        if (result.verdict != Verdict::Inconclusive) verdicts.cases = {id_};
        if (result.verdict == Verdict::Inconclusive && !result.variesOnlyInNumbers)
            verdicts.obstacle = result.reason;
        const bool onlyOneEnds = wasStopped(divergence.reference) && !wasStopped(divergence.subject);
        if (result.verdict == Verdict::Diverge || onlyOneEnds ||
            (divergence.doubtful && !result.differences.empty())) {
            verdicts.divergences.push_back(divergence);
        }
        return verdicts;
    }

    AnswerMap run(Side side, const Watch& watch) const override {
        return {{"", answerOf(comparison_.run(side, watch.preload, watch.patience))}};
    }

private:
    static Observation answerOf(const ScriptRun& run) {
        constexpr int kStoppedByWatcher = 97;
        if (run.exitStatus == kStoppedByWatcher) return Observation::unfinished(Status::Timeout, "no end");
        return observationOf(run);
    }

    ScriptComparison comparison_;
    std::string id_;
};

}  // namespace

TestFile testFileOf(const SourceFile& file, const std::vector<const SourceFile*>& suites) {
    std::filesystem::path root = file.path.parent_path();
    for (const SourceFile* other : suites) {
        while (!isBelow(other->path, root)) root = root.parent_path();
    }
    return {toText(file.path.lexically_relative(root).string()), toText(file.text), file.path, root, true};
}

std::unique_ptr<Workload> suiteWorkload(const Pair<EnginePtr>& engines, RunOptions options, TestFile file) {
    return std::make_unique<SuiteWorkload>(engines, std::move(options), std::move(file));
}

std::unique_ptr<Workload> scriptWorkload(ScriptComparison comparison, std::string id) {
    return std::make_unique<ScriptWorkload>(std::move(comparison), std::move(id));
}

}  // namespace tclconform::locate
