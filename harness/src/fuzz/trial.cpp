#include "fuzz/trial.h"

#include "reduce/test_text.h"
#include "report/text.h"

namespace tclconform {
namespace {

constexpr std::array<Form, 2> kForms = {Form::Literal, Form::Computed};

// The logs are compared step by step, so the runner has only to tell whether they are equal. A program
// that stops an engine ends the file, since the rest need no replay: they start a new one.
RunOptions forTrials(RunOptions options) {
    options.reruns = 0;
    options.limits.restarts = 0;
    options.selection.compare = Fields();
    return options;
}

Observation comparable(std::optional<Observation> answer, std::string_view suffix) {
    if (!answer) return Observation::unfinished(Status::Missing, "");
    // Tcl 9 words this message for the empty string by how that string was last used, anywhere.
    replaceAll(answer->result, "but got a list", "but got \"\"");
    if (suffix.empty()) return *answer;
    replaceAll(answer->result, suffix, "");
    replaceAll(answer->errorCode, suffix, "");
    return *answer;
}

// `cases` starts with the program's literal form, which the computed one follows.
ProgramTrial judgeProgram(std::string_view program, std::span<const Case> cases,
                          std::span<const std::string> suffixes, const Fields& fields) {
    if (cases.size() < kForms.size()) return {};
    const std::array wanted = {comparable(cases[0].reference, suffixes[0]),
                               comparable(cases[1].reference, suffixes[1])};
    if (!wanted[0].completed() || !wanted[1].completed()) return {};
    ProgramTrial trial;
    trial.answers = wanted;
    trial.coverage =
        agreeToTheEnd(wanted[0], wanted[1]) ? ProgramTrial::Coverage::Whole : ProgramTrial::Coverage::Start;
    for (std::size_t i = 0; i < kForms.size() && !trial.departure; ++i) {
        if (cases[i].verdict != Verdict::Diverge) continue;
        trial.given = comparable(cases[i].subject, suffixes[i]);
        trial.departure = firstDeparture(program, wanted[0], wanted[1], trial.given, fields);
        trial.form = kForms[i];
    }
    return trial;
}

bool stoppedAnEngine(const Case& item) {
    return !item.reference || !item.reference->completed() || (item.subject && !item.subject->completed());
}

}  // namespace

TrialRunner::TrialRunner(const EnginePtr& reference, const EnginePtr& subject, RunOptions options,
                         TopicSet without)
    : without_(without),
      sharesHelpers_(reference->role() == Engine::Role::Shell && subject->role() == Engine::Role::Shell),
      fields_(options.selection.compare),
      runner_(reference, subject, forTrials(std::move(options))) {}

std::string TrialRunner::testsOf(std::span<const std::string> programs) const {
    const std::vector<std::string> suffixes = nameSuffixes(programs.size() * kForms.size());
    std::string tests = sharesHelpers_ ? allHelpers(without_) : "";
    auto suffix = suffixes.begin();
    for (const std::string& program : programs) {
        for (const Form form : kForms) {
            const CaseSource source = sharesHelpers_ ? sharingCase(program, form, *suffix)
                                                     : standaloneCase(program, form, without_);
            tests += testCommand("program" + *suffix++, "", source) + "\n";
        }
    }
    return tests;
}

std::vector<Case> TrialRunner::runTests(std::string tests) const {
    return runner_.runFile({"programs.test", std::move(tests)}).cases;
}

std::vector<ProgramTrial> TrialRunner::run(std::span<const std::string> programs) const {
    const std::vector<std::string> suffixes = nameSuffixes(programs.size() * kForms.size());
    std::vector<ProgramTrial> trials;
    while (trials.size() < programs.size()) {
        const std::vector<Case> cases = runTests(testsOf(programs.subspan(trials.size())));
        bool stopped = false;
        for (std::size_t first = 0; !stopped && trials.size() < programs.size(); first += kForms.size()) {
            const std::span<const Case> rest = std::span(cases).subspan(first);
            trials.push_back(
                judgeProgram(programs[trials.size()], rest, std::span(suffixes).subspan(first), fields_));
            stopped = rest.size() < kForms.size() || stoppedAnEngine(rest[0]) || stoppedAnEngine(rest[1]);
        }
    }
    return trials;
}

ProgramTrial TrialRunner::runAlone(const std::string& program) const {
    std::vector<Case> cases;
    for (const Form form : kForms) {
        CaseSource source = standaloneCase(program, form, without_);
        source.cleanup.clear();
        for (Case& item : runTests(testCommand("program", "", source))) cases.push_back(std::move(item));
    }
    return judgeProgram(program, cases, std::array<std::string, kForms.size()>(), fields_);
}

void TrialRunner::confirm(const std::string& program, ProgramTrial& trial) const {
    const ProgramTrial alone = runAlone(program);
    if (firstDeparture(program, trial.wanted(trial.form), alone.wanted(trial.form), trial.given, fields_) &&
        alone.coverage != ProgramTrial::Coverage::None)
        return;
    trial.departure.reset();
    trial.coverage = std::min(alone.coverage, ProgramTrial::Coverage::Start);
}

}  // namespace tclconform
