#include "fuzz/campaign.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <set>

#include "os/parallel.h"
#include "reduce/script_edits.h"
#include "reduce/shrink.h"
#include "reduce/test_text.h"
#include "support/text.h"

namespace tclconform {
namespace {

constexpr std::uint64_t kProgramsPerBatch = 250;
constexpr std::uint64_t kProgramsOfPilot = 24;
constexpr std::size_t kEditsPerBatch = 24;

// Confirming takes a process for each. Where a batch has more, that waits until examples are reduced.
constexpr std::ptrdiff_t kDeparturesConfirmedAtOnce = 8;

// Several faults can share a symptom, so more programs are reduced when the cause is not certain.
constexpr std::size_t kExamplesOfSymptom = 6;

std::uint64_t batchStart(std::uint64_t number) {
    return number - number % kProgramsPerBatch;
}

NeedSet commandsOf(std::string_view program) {
    NeedSet commands = needsOfProgram(program);
    // Nearly any program can be written with these or without them.
    for (const char* command : {"set", "proc", "apply", "list"}) commands.erase(command);
    return commands;
}

}  // namespace

std::vector<std::string> Campaign::programsBetween(std::uint64_t first, std::uint64_t end) const {
    std::vector<std::string> programs;
    for (; first < end; ++first) programs.push_back(generator_.program(first));
    return programs;
}

// Only a program's first departure is seen, so on a subject with many faults long programs would all show
// the commonest. They are halved until most of a sample get to their end.
void Campaign::fitLengths() {
    for (const ProgramKind kind : generator_.kinds()) {
        std::size_t departures = 0;
        do {
            std::vector<std::string> programs;
            for (std::uint64_t i = 0; i < std::min(kProgramsOfPilot, options_.count); ++i)
                programs.push_back(generator_.program(kind, i));
            departures = 0;
            for (const ProgramTrial& trial : trials_.run(programs)) departures += trial.departure ? 1 : 0;
        } while (departures > kProgramsOfPilot / 2 && generator_.shorten(kind));
    }
}

void Campaign::search(const Progress& progress) {
    fitLengths();
    const std::uint64_t batches = options_.count == 0 ? 0 : (options_.count - 1) / kProgramsPerBatch + 1;
    forEachInParallel(batches, options_.jobs, [&](std::size_t batch) {
        const std::uint64_t first = batch * kProgramsPerBatch;
        const std::vector<std::string> programs =
            programsBetween(first, std::min(first + kProgramsPerBatch, options_.count));
        std::vector<ProgramTrial> trials = trials_.run(programs);
        const auto departs = [](const ProgramTrial& trial) { return trial.departure.has_value(); };
        if (std::count_if(trials.begin(), trials.end(), departs) <= kDeparturesConfirmedAtOnce) {
            for (std::size_t i = 0; i < programs.size(); ++i) {
                if (departs(trials[i])) trials_.confirm(programs[i], trials[i]);
            }
        }
        const std::lock_guard lock(mutex_);
        for (std::size_t i = 0; i < programs.size(); ++i) record(first + i, programs[i], trials[i]);
        progress(tally_.tried, options_.count);
    });
}

void Campaign::record(std::uint64_t number, const std::string& program, const ProgramTrial& trial) {
    ++tally_.tried;
    if (trial.coverage == ProgramTrial::Coverage::None) ++tally_.unjudged;
    if (trial.coverage == ProgramTrial::Coverage::Start) ++tally_.partlyJudged;
    if (!trial.departure) return;
    ++tally_.diverged;
    Group& group = groups_[trial.departure->cause.title];
    ++group.programs;
    const std::size_t kept = trial.departure->cause.certain ? 1 : kExamplesOfSymptom;
    std::vector<Example>& examples = group.examples;
    examples.push_back({number, program, trial});
    std::sort(examples.begin(), examples.end(), [](const Example& a, const Example& b) {
        return std::pair(a.program.size(), a.number) < std::pair(b.program.size(), b.number);
    });
    if (examples.size() > kept) examples.pop_back();
}

// Large groups come first, and the further examples of a group count for less and less.
std::vector<Campaign::Example*> Campaign::examplesByUrgency() {
    std::multimap<double, Example*, std::greater<>> ranked;
    for (auto& entry : groups_) {
        auto urgency = static_cast<double>(entry.second.programs);
        for (Example& example : entry.second.examples) {
            ranked.emplace(urgency, &example);
            urgency /= 4;
        }
    }
    std::vector<Example*> examples;
    examples.reserve(ranked.size());
    for (const auto& entry : ranked) examples.push_back(entry.second);
    return examples;
}

void Campaign::reduce(const Progress& progress) {
    const std::vector<Example*> queue = examplesByUrgency();
    const auto start = std::chrono::steady_clock::now();
    const auto outOfTime = [&] {
        return std::chrono::steady_clock::now() - start >=
               std::chrono::duration<double>(options_.reduceSeconds);
    };
    std::set<const Example*> firsts;
    for (const auto& entry : groups_) firsts.insert(&entry.second.examples.front());
    std::size_t done = 0;
    forEachInParallel(queue.size(), options_.jobs, [&](std::size_t i) {
        // A group's first example is written in any event, so it is at least tried alone.
        if (!outOfTime() || firsts.contains(queue[i])) reduceExample(*queue[i], outOfTime);
        const std::lock_guard lock(mutex_);
        progress(++done, queue.size());
    });
}

void Campaign::reduceExample(Example& example, const std::function<bool()>& outOfTime) const {
    const auto departsAlike = [&](const ProgramTrial& trial) {
        return trial.departure && trial.departure->resembles(*example.trial.departure);
    };
    const ProgramTrial alone = trials_.runAlone(example.program);
    if (!alone.departure) {
        // To diverge only among others is a fault of the subject too, such as damage that an earlier program
        // did: unless it is the reference that has changed its answer, or a busy machine made the subject
        // late.
        const bool referenceVaries =
            alone.wanted(example.trial.form).result != example.trial.wanted(example.trial.form).result;
        const bool spurious = referenceVaries || example.trial.given.status == Status::Timeout;
        example.stage = spurious ? Example::Stage::Spurious : Example::Stage::NeedsItsBatch;
        return;
    }
    example.trial = alone;
    if (outOfTime()) return;
    // Once the reference agrees with itself to the end, it has to keep doing so.
    const ProgramTrial::Coverage coverage = alone.coverage;
    const auto passes = [&](const ProgramTrial& trial) {
        return departsAlike(trial) && trial.coverage >= coverage;
    };
    const auto inOneProcess = [&](const std::vector<std::string>& programs) {
        std::vector<bool> verdicts;
        if (outOfTime()) return verdicts;
        for (const ProgramTrial& trial : trials_.run(programs)) verdicts.push_back(passes(trial));
        return verdicts;
    };
    const auto alsoAlone = [&](const std::vector<std::string>& programs) {
        std::vector<bool> verdicts = inOneProcess(programs);
        bool found = false;  // one is enough to go on with
        for (std::size_t i = 0; i < verdicts.size(); ++i) {
            verdicts[i] = verdicts[i] && !found && passes(trials_.runAlone(programs[i]));
            found = found || verdicts[i];
        }
        return verdicts;
    };
    // Each edit that keeps a crash or a hang costs a process, so there a batch saves nothing.
    const std::size_t batch = alone.given.completed() ? kEditsPerBatch : 1;
    std::string program = example.program;
    shrink(program, {inOneProcess, batch, logsWholeSteps});
    ProgramTrial shrunk = trials_.runAlone(program);
    if (!departsAlike(shrunk)) {
        // It has come to lean on what its neighbours left behind.
        program = example.program;
        shrink(program, {alsoAlone, batch, logsWholeSteps});
        shrunk = trials_.runAlone(program);
    }
    if (!departsAlike(shrunk)) return;
    example.program = std::move(program);
    example.trial = shrunk;
    if (!outOfTime()) example.stage = Example::Stage::Reduced;
    stripLog(example);
}

// Where one step is all that is logged, it reads better on its own.
void Campaign::stripLog(Example& example) const {
    const std::string& program = example.program;
    const bool logsOnce =
        program.find("log ") != std::string::npos && program.find("log ") == program.rfind("log ");
    if (!logsOnce || program.find("note") != std::string::npos || program.find("show") != std::string::npos)
        return;
    std::string bare = withoutLogging(program);
    if (trials_.divergesBare(bare, example.trial)) example.program = std::move(bare);
}

FuzzFinding Campaign::findingOf(const Example& example, std::size_t programs) const {
    FuzzFinding finding;
    finding.name = fmt::format("fuzz-{}-{}", options_.seed, example.number + 1);
    finding.title = example.trial.departure->cause.title;
    finding.programs = programs;
    finding.reduced = example.stage == Example::Stage::Reduced;
    if (example.stage == Example::Stage::NeedsItsBatch) {
        finding.title += " (only after other programs)";
        finding.file =
            runnableFile(trials_.testsOf(programsBetween(batchStart(example.number), example.number + 1)));
        return finding;
    }
    const CaseSource source = standaloneCase(example.program, example.trial.form, dialect_.helpers());
    const std::string test = tidied(testCommand(finding.name, finding.title, source));
    finding.file = runnableFile(std::string(trimmed(test)) +
                                expectationOptions(example.trial.wanted(example.trial.form)));
    return finding;
}

// Of a group's examples, one that needs all the commands of a shorter one is taken for the same fault.
std::vector<FuzzFinding> Campaign::findings() const {
    std::vector<FuzzFinding> findings;
    for (const auto& entry : groups_) {
        std::vector<const Example*> examples;
        for (const Example& example : entry.second.examples) {
            if (example.stage != Example::Stage::Spurious) examples.push_back(&example);
        }
        std::stable_sort(examples.begin(), examples.end(),
                         [](auto* a, auto* b) { return a->program.size() < b->program.size(); });
        std::vector<NeedSet> shown;
        for (const Example* example : examples) {
            const NeedSet commands = commandsOf(example->program);
            const auto covers = [&](auto& other) {
                return std::includes(commands.begin(), commands.end(), other.begin(), other.end());
            };
            const bool isNew =
                example->stage == Example::Stage::Reduced && std::none_of(shown.begin(), shown.end(), covers);
            if (!shown.empty() && !isNew) continue;
            shown.push_back(commands);
            findings.push_back(findingOf(*example, entry.second.programs));
        }
    }
    std::stable_sort(findings.begin(), findings.end(),
                     [](auto& a, auto& b) { return a.programs > b.programs; });
    return findings;
}

}  // namespace tclconform
