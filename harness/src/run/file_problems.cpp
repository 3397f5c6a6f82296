#include "run/file_problems.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "protocol/steps.h"
#include "support/text.h"

namespace tclconform {
namespace {

constexpr std::size_t kMostProblemsPerSide = 100;

// A constraint is often how a file says that the code under test did not load.
void noteOneSidedSkips(const std::vector<Case>& cases, std::vector<FileProblem>& problems) {
    std::set<std::string_view> constraints;
    for (const Case& item : cases) {
        if (item.verdict != Verdict::Skipped || !item.subject || !constraints.insert(item.reason).second)
            continue;
        problems.push_back({{},
                            item.line,
                            "it runs cases that the reference skips, for want of " + item.reason,
                            ProblemKind::Skips});
    }
}

// Cases in other processes are not seen one by one, but tcltest's totals of them are.
void noteOtherTotals(Answers& answers) {
    const FileRun& reference = answers.reference;
    FileRun& subject = answers.subject;
    if (!reference.ownTcltest || !subject.ownTcltest || reference.otherTotals == subject.otherTotals) return;
    const auto shown = [](const FileRun& run) {
        std::string lines = fmt::to_string(fmt::join(run.otherTotals, "; "));
        replaceAll(lines, "\t", " ");
        return abbreviated(lines.empty() ? "none" : lines, 500);
    };
    subject.problems.push_back(
        {{},
         0,
         fmt::format("the other test files that it runs have other totals: {}, where the reference has {}",
                     shown(subject), shown(reference)),
         ProblemKind::Totals});
}

void noteWrittenFiles(Answers& answers) {
    const std::map<std::string, std::string>& wanted = answers.reference.written;
    FileRun& subject = answers.subject;
    const auto complain = [&](const std::string& path, const char* how) {
        subject.problems.push_back({{}, 0, fmt::format("it leaves {} {}", path, how), ProblemKind::Written});
    };
    for (const auto& [path, digest] : subject.written) {
        const auto other = wanted.find(path);
        if (other == wanted.end()) {
            complain(path, "changed, and the reference does not");
        } else if (other->second != digest) {
            complain(path, "with other contents than the reference does");
        }
    }
    for (const auto& [path, digest] : wanted) {
        if (!subject.written.contains(path)) complain(path, "alone, and the reference changes it");
    }
}

bool cameToNoCase(const Answers& answers, const Job& job) {
    const auto isQuiet = [](const FileRun& run) {
        return run.cases.empty() && run.problems.empty() && !run.excluded;
    };
    return isQuiet(answers.reference) && isQuiet(answers.subject) && job.selection.match.empty() &&
           job.selection.skip.empty() && mentionsCases(job.file.text);
}

void dropHarmlessEnd(Answers& answers) {
    FileRun& reference = answers.reference;
    FileRun& subject = answers.subject;
    if (!reference.endIsHarmless || !subject.endIsHarmless || reference.cases.empty()) return;
    const FileProblem& a = reference.problems.back();
    const FileProblem& b = subject.problems.back();
    if (a.line != b.line || a.message != b.message) return;
    reference.problems.pop_back();
    subject.problems.pop_back();
}

void noteOneSidedHeader(Answers& answers) {
    if (!answers.reference.headerless || !answers.subject.headerless ||
        answers.reference.headerless == answers.subject.headerless)
        return;
    FileRun& run = *answers.reference.headerless ? answers.reference : answers.subject;
    run.problems.insert(run.problems.begin(),
                        {{}, 0, "the file does not load tcltest here, though it does on the other side"});
    for (CaseRun& item : run.cases) item.afterError = true;
}

}  // namespace

void settleConditionalProblems(Answers& answers) {
    dropHarmlessEnd(answers);
    noteOneSidedHeader(answers);
}

std::vector<FileProblem> problemsOf(Answers&& answers, const std::vector<Case>& cases, const Job& job) {
    if (cameToNoCase(answers, job)) {
        answers.reference.problems = answers.subject.problems = {
            {{}, 0, "the file has cases, and came to none of them", ProblemKind::Empty}};
    }
    noteOneSidedSkips(cases, answers.subject.problems);
    if (std::none_of(cases.begin(), cases.end(),
                     [](const Case& item) { return item.verdict == Verdict::Diverge; }))
        noteOtherTotals(answers);
    noteWrittenFiles(answers);

    std::vector<FileProblem> all;
    for (const Side side : {Side::Reference, Side::Subject}) {
        std::vector<FileProblem>& problems = answers.on(side).problems;
        if (problems.size() > kMostProblemsPerSide) {
            const std::size_t left = problems.size() - kMostProblemsPerSide;
            problems.resize(kMostProblemsPerSide);
            problems.push_back({{}, 0, "and " + counted(left, "more problem")});
        }
        for (FileProblem& problem : problems) {
            problem.side = side;
            all.push_back(std::move(problem));
        }
    }
    return all;
}

}  // namespace tclconform
