#include "fuzz/trial.h"

#include "diff/compare.h"
#include "reduce/test_text.h"
#include "support/text.h"

namespace tclconform {
namespace {

constexpr std::array<Form, 2> kForms = {Form::Literal, Form::Computed};

using BothForms = std::array<Observation, kForms.size()>;

ProgramTrial judgeProgram(std::string_view program, BothForms wanted, std::span<const Observation> got,
                          const Fields& fields) {
    if (!wanted[0].completed() || !wanted[1].completed()) return {};
    ProgramTrial trial;
    trial.coverage =
        agreeToTheEnd(wanted[0], wanted[1]) ? ProgramTrial::Coverage::Whole : ProgramTrial::Coverage::Start;
    for (std::size_t i = 0; i < kForms.size() && !trial.departure; ++i) {
        if (sameAnswer(wanted[i], got[i], Fields())) continue;
        trial.departure = firstDeparture(program, wanted[0], wanted[1], got[i], fields);
        trial.form = kForms[i];
        trial.given = got[i];
    }
    trial.answers = std::move(wanted);
    return trial;
}

}  // namespace

TrialRunner::TrialRunner(EnginePtr reference, EnginePtr subject, const RunOptions& options,
                         const Helpers& helpers)
    : reference_(std::move(reference)),
      subject_(std::move(subject)),
      helpers_(helpers),
      fields_(options.selection.compare),
      limits_(options.limits),
      normalizer_(options.rules) {}

std::vector<TrialRunner::Variant> TrialRunner::variantsOf(std::span<const std::string> programs) {
    std::vector<Variant> variants;
    for (std::string& suffix : nameSuffixes(programs.size() * kForms.size())) {
        const std::size_t index = variants.size();
        variants.push_back(
            {programs[index / kForms.size()], kForms[index % kForms.size()], std::move(suffix)});
    }
    return variants;
}

std::string TrialRunner::testsOf(std::span<const std::string> programs) const {
    return testsOf(variantsOf(programs));
}

std::string TrialRunner::testsOf(std::span<const Variant> variants) const {
    std::string tests = allHelpers(helpers_);
    for (const auto& [program, form, suffix] : variants)
        tests.append(testCommand("program" + suffix, "", sharingCase(program, form, suffix))) += '\n';
    return tests;
}

Observation TrialRunner::comparable(Observation answer, std::string_view suffix) const {
    replaceAll(answer.result, suffix, "");
    replaceAll(answer.errorCode, suffix, "");
    if (!runsFiles(*reference_) || !runsFiles(*subject_)) answer.errorCode.clear();  // a host shows none
    normalizer_.normalize(answer, {}, false);
    return answer;
}

Observation TrialRunner::answerAlone(const Engine& engine, std::string_view program, Form form) const {
    CaseSource source = standaloneCase(program, form, helpers_);
    source.cleanup.clear();
    return comparable(engine.runAlone(source, limits_), "");
}

// After a program that stops the engine the rest start a new file, since they need no replay.
std::vector<Observation> TrialRunner::answersOf(const Engine& engine,
                                                std::span<const Variant> variants) const {
    std::vector<Observation> answers;
    answers.reserve(variants.size());
    if (!runsFiles(engine)) {
        for (const Variant& variant : variants)
            answers.push_back(answerAlone(engine, variant.program, variant.form));
    }
    const Selection everything;
    while (answers.size() < variants.size()) {
        const std::span<const Variant> rest = variants.subspan(answers.size());
        const TestFile file{"programs.test", testsOf(rest)};
        Job job{file, everything, limits_};
        job.describe = job.recover = false;
        job.standIn = true;
        FileRun run = engine.observe(job);
        if (run.cases.empty()) {
            const std::string cause = run.problems.empty() ? "" : run.problems.front().message;
            answers.resize(variants.size(), Observation::unfinished(Status::Missing, cause));
        }
        for (std::size_t i = 0; i < std::min(run.cases.size(), rest.size()); ++i)
            answers.push_back(comparable(std::move(run.cases[i].observation), rest[i].suffix));
    }
    return answers;
}

std::vector<ProgramTrial> TrialRunner::run(std::span<const std::string> programs) const {
    const std::vector<Variant> variants = variantsOf(programs);
    const std::vector<Observation> got = answersOf(*subject_, variants);
    std::vector<Variant> asked;
    for (std::size_t i = 0; i < programs.size(); ++i) asked.push_back(variants[2 * i]);
    const std::vector<Observation> literal = answersOf(*reference_, asked);

    const auto isDisputed = [&](std::size_t i) {
        return literal[i].completed() && !(sameAnswer(literal[i], got[2 * i], Fields()) &&
                                           sameAnswer(literal[i], got[2 * i + 1], Fields()));
    };
    asked.clear();
    for (std::size_t i = 0; i < programs.size(); ++i) {
        if (isDisputed(i)) asked.push_back(variants[2 * i + 1]);
    }
    const std::vector<Observation> computed = answersOf(*reference_, asked);

    std::vector<ProgramTrial> trials;
    trials.reserve(programs.size());
    auto nextComputed = computed.begin();
    for (std::size_t i = 0; i < programs.size(); ++i) {
        trials.push_back(judgeProgram(programs[i], {literal[i], isDisputed(i) ? *nextComputed++ : literal[i]},
                                      std::span(got).subspan(2 * i), fields_));
    }
    return trials;
}

ProgramTrial TrialRunner::runAlone(const std::string& program) const {
    const auto answersFrom = [&](const Engine& engine) {
        return BothForms{answerAlone(engine, program, Form::Literal),
                         answerAlone(engine, program, Form::Computed)};
    };
    return judgeProgram(program, answersFrom(*reference_), answersFrom(*subject_), fields_);
}

bool TrialRunner::divergesBare(const std::string& program, ProgramTrial& trial) const {
    Observation wanted = answerAlone(*reference_, program, trial.form);
    Observation given = answerAlone(*subject_, program, trial.form);
    const bool onlyWording = !fields_.wording && wanted.code == kTclError && given.code == kTclError;
    if (onlyWording || compare(wanted, given, fields_).verdict != Verdict::Diverge) return false;
    trial.answers.fill(wanted);
    trial.given = std::move(given);
    return true;
}

void TrialRunner::confirm(const std::string& program, ProgramTrial& trial) const {
    ProgramTrial alone = runAlone(program);
    // A reference that dies while it clears up had damaged itself before.
    for (const Form form : kForms) {
        if (!reference_->runAlone(standaloneCase(program, form, helpers_), limits_).completed()) alone = {};
    }
    if (firstDeparture(program, trial.wanted(trial.form), alone.wanted(trial.form), trial.given, fields_) &&
        alone.coverage != ProgramTrial::Coverage::None)
        return;
    trial.departure.reset();
    trial.coverage = std::min(alone.coverage, ProgramTrial::Coverage::Start);
}

}  // namespace tclconform
