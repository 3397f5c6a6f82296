#include "doctor/doctor.h"

#include <fmt/core.h>

#include <algorithm>

#include "doctor/shell_needs.h"
#include "report/answer_text.h"
#include "support/error.h"
#include "support/quoting.h"
#include "support/text.h"

namespace tclconform {
namespace {

using Health = Checkup::Outcome;

// A case whose answer is known. An empty `result` stands for any.
struct Exercise {
    std::string subject;
    CaseSource source;
    int code;
    std::string result;
    Health otherwise;
    std::string advice;
};

// They need only `set`, and are the quick checks.
std::vector<Exercise> vitalExercises() {
    return {
        {"evaluates a script",
         {"", "", "set a 4\nset b ${a}2", ""},
         0,
         "42",
         Health::Unfit,
         "It must evaluate the whole script, and give the result of the last command."},
        {"reports an error",
         {"", "", "tclconform_no_such_command", ""},
         kTclError,
         "",
         Health::Unfit,
         "A command that does not exist must be an error."},
    };
}

std::vector<Exercise> furtherExercises() {
    return {
        {"runs a setup first",
         {"", "set a 42", "set a", ""},
         0,
         "42",
         Health::Limited,
         "Cases with a setup will diverge."},
        {"tells `break` from an error",
         {"", "", "break", ""},
         3,
         "",
         Health::Limited,
         "Give it `catch`, which returns the result code, and `if`. Until then cleanups do not run, and "
         "cases\n"
         "that end with return, break or continue diverge."},
        {"keeps lines and spaces",
         {"", "", "set a { one\n\ntwo \n}", ""},
         0,
         " one\n\ntwo \n",
         Health::Limited,
         "Pass a result on whole, with nothing trimmed or added."},
        {"keeps Unicode",
         {"", "", "set a {é 変 😀}", ""},
         0,
         "é 変 😀",
         Health::Limited,
         "Read scripts and write results as UTF-8. Until then, cases with other characters than ASCII "
         "diverge."},
        {"keeps a long result",
         {"", "", "set a " + std::string(100'000, 'x'), ""},
         0,
         std::string(100'000, 'x'),
         Health::Limited,
         "Read the script to its end, and let strings grow. Until then, long cases diverge."},
    };
}

// A shell runs them as a file, in one process.
std::vector<Observation> answersTo(const std::vector<Exercise>& exercises, const Engine& engine,
                                   const Limits& limits) {
    std::vector<Observation> answers;
    if (!runsFiles(engine)) {
        for (const Exercise& exercise : exercises) {
            const bool hangs = !answers.empty() && answers.back().status == Status::Timeout;
            answers.push_back(hangs ? Observation(answers.back()) : engine.runAlone(exercise.source, limits));
        }
        return answers;
    }
    TestFile file{"doctor.test", ""};
    for (const Exercise& exercise : exercises) {
        file.text += fmt::format("test {} {{}} -setup {} -body {}\n", tclWord(exercise.subject),
                                 tclWord(exercise.source.setup), tclWord(exercise.source.body));
    }
    const Selection everything;
    FileRun run = engine.observe({file, everything, limits});
    for (CaseRun& item : run.cases) answers.push_back(std::move(item.observation));
    answers.resize(
        exercises.size(),
        Observation::unfinished(Status::Missing,
                                run.problems.empty() ? "it ran no case" : run.problems.front().message));
    return answers;
}

std::string adviceOnSilence(const Engine& engine) {
    if (runsFiles(engine)) {
        return fmt::format(
            "A shell must run the script that is named after its command, and needs enough of Tcl for the "
            "driver.\n"
            "One with only set, catch, if and puts can run a case at a time: --subject {}",
            shellWord("script:" + engine.info().name));
    }
    return "After host: comes a program that evaluates its standard input, and writes to descriptor 3 a "
           "line\n"
           "\"return: TCL_OK\" and \"result: TEXT\", or \"return: TCL_ERROR\" and \"error: TEXT\".\n"
           "After script: comes one that runs the file that it is given, and has set, catch, if and puts.";
}

std::vector<Checkup> exercise(const std::vector<Exercise>& exercises, const Engine& engine,
                              const Limits& limits) {
    constexpr std::size_t kMostShown = 600;
    const std::vector<Observation> answers = answersTo(exercises, engine, limits);
    std::vector<Checkup> checkups;
    for (std::size_t index = 0; index < exercises.size(); ++index) {
        const Exercise& wanted = exercises[index];
        const Observation& answer = answers[index];
        Checkup& checkup = checkups.emplace_back(Checkup{wanted.subject});
        if (answer.completed() && !answer.setupFailed && answer.code == wanted.code &&
            (wanted.result.empty() || answer.result == wanted.result)) {
            continue;
        }
        checkup.outcome = wanted.otherwise;
        checkup.finding =
            answer.completed()
                ? fmt::format("For {} it gave {}: {}", abbreviated(tclWord(wanted.source.body), 40),
                              codeName(answer.code), delimited(abbreviated(answer.result, 60)))
                : abbreviated(answer.detail, kMostShown);
        checkup.advice =
            answer.completed() || wanted.otherwise != Health::Unfit ? wanted.advice : adviceOnSilence(engine);
        if (checkup.outcome == Health::Unfit) break;
    }
    return checkups;
}

}  // namespace

std::vector<Checkup> examineEngine(const Engine& engine, const Limits& limits) {
    std::vector<Checkup> checkups = exercise(vitalExercises(), engine, limits);
    const bool isFit = checkups.back().outcome != Health::Unfit;
    const auto add = [&](const std::vector<Checkup>& more) {
        checkups.insert(checkups.end(), more.begin(), more.end());
    };
    if (isFit) add(exercise(furtherExercises(), engine, limits));
    if (const std::optional<CommandLine> shell = engine.commandLine(); shell && runsFiles(engine)) {
        add(checkShellNeeds(*shell, isFit, limits));
    }
    if (isFit && engine.info().version == "unknown") {
        checkups.push_back({"tells its version", Health::Limited, "Reports will call it unknown.",
                            "Give it `info patchlevel`."});
    }
    return checkups;
}

void requireMeasurable(const Engine& engine, const Limits& limits) {
    const EngineInfo& info = engine.info();
    // To be given its own tcltest, a shell has already passed a trial.
    const bool isProven = !info.tcltest.empty() && info.tcltest != kStandIn;
    if (info.source != Origin::Live || isProven) return;
    // A short timeout is meant for the cases, and is no reason to refuse an engine.
    Limits patient;
    patient.timeoutSeconds = std::max(patient.timeoutSeconds, limits.timeoutSeconds);
    patient.memoryBytes = std::max(patient.memoryBytes, limits.memoryBytes);
    const Checkup last = exercise(vitalExercises(), engine, patient).back();
    if (last.outcome != Health::Unfit) return;
    throw Error(
        fmt::format("{} cannot be measured, because it fails the check \"{}\":\n  {}\n{}\nFor more, run: "
                    "tclconform doctor {}",
                    info.name, last.subject, hanging(last.finding, "  "), last.advice, shellWord(info.name)));
}

}  // namespace tclconform
