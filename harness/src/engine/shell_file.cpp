#include "engine/shell_file.h"

#include <fmt/core.h>

#include <cstdlib>

#include "engine/blame.h"
#include "engine/scrubber.h"
#include "os/read_watch.h"
#include "protocol/shortcut.h"
#include "support/digest.h"
#include "support/quoting.h"
#include "support/text.h"
#include "support/text_file.h"

namespace tclconform {
namespace {

namespace fs = std::filesystem;

bool mayLoadTcltest(std::string_view text) {
    const auto words = {"tcltest", "source", "package"};
    return std::any_of(words.begin(), words.end(),
                       [&](const char* word) { return text.find(word) != std::string_view::npos; });
}

std::map<std::string, std::string> digestsOfWritten(const PrivateTree& tree, const fs::path& start) {
    std::map<std::string, std::string> digests;
    for (const FileChange& change : tree.changes()) {
        const fs::file_status status =
            change.contents.empty() ? fs::file_status() : fs::symlink_status(change.contents);
        digests[toText(change.path.lexically_proximate(start).string())] =
            change.contents.empty()       ? "removed"
            : fs::is_regular_file(status) ? digestOf(readBytes(change.contents))
            : fs::is_symlink(status)      ? digestOf(fs::read_symlink(change.contents).string())
                                          : "special";
    }
    return digests;
}

}  // namespace

ShellFile::ShellFile(const Shell& shell, const Job& job)
    : shell_(shell), job_(job), layout_(layoutOf(job.file, job.selection.setup)) {
    const SuiteSetup& setup = job.selection.setup;
    // Only in a copy can one tell which process read a file.
    const Project::Method method = job.watchReads ? Project::Method::Copy : Project::Method::Best;
    if (!layout_.folders.empty()) project_ = &shell.project(layout_.folders, method);
    steps_ = setup.sourceFile ? std::vector{Step{job.file.text, 1}} : splitIntoSteps(job.file.text);
    if (layout_.runner.empty()) return;
    const std::string key =
        fmt::format("{}\n{}\n{}\n{}", layout_.runner.string(), job.file.path.parent_path().string(),
                    layout_.start.string(), setup.tcltestOptions);
    survey_ = &shell.survey(key, [&] { return takeSurvey(); });
}

Plan ShellFile::firstPlan() const {
    const SuiteSetup& setup = job_.selection.setup;
    Plan plan{setup.sourceFile ? Feed::Steps : Feed::Whole};
    if (shell_.tcltest.empty() || outgrowsTcltest(job_.file.root, shell_.tcltest) || job_.standIn ||
        setup.standIn)
        plan.feed = Feed::StandIn;
    plan.headerless = !mayLoadTcltest(job_.file.text);
    plan.describe = job_.describe;
    return plan;
}

bool ShellFile::allowsShortcut() const {
    const SuiteSetup& setup = job_.selection.setup;
    const bool configured = !setup.preload.empty() || !setup.tcltestOptions.empty() ||
                            std::getenv("TCLTEST_OPTIONS") != nullptr ||
                            shell_.command.environment.contains("TCLTEST_OPTIONS") ||
                            (goesThroughRunner() && !survey_->setup.inert);
    return firstPlan().feed == Feed::Whole && !configured && !job_.selection.compareFiles &&
           !job_.watchReads && isPlainFile(steps_, shell_.tcltest);
}

bool ShellFile::goesThroughRunner() const {
    return survey_ != nullptr && survey_->setup.files.contains(job_.file.path.filename());
}

// A list of files that are sourced by name may simply be behind, while -notfile is a decision.
bool ShellFile::isExcluded() const {
    return survey_ != nullptr && survey_->setup.filters && !goesThroughRunner() && !job_.file.named;
}

// An all.tcl that does not name its folder of tests is meant to be started in its own.
RunnerSurvey ShellFile::takeSurvey() const {
    RunnerSurvey survey;
    for (const fs::path& start : {layout_.start, fs::canonical(layout_.runner.parent_path())}) {
        Workplace place(project_, start);
        Process process = runSurvey(place);
        survey = {process.transcript.setup, start, std::nullopt};
        if (survey.setup.reached) break;
        std::vector<FileProblem> problems = finish(std::move(process), place, place.start()).run.problems;
        // Many end with `exit`, and with a status that tells of the tests that they did not get to run.
        std::erase_if(problems, [](const FileProblem& problem) { return problem.kind == ProblemKind::Stop; });
        if (!problems.empty()) survey.failure = std::move(problems.front());
        if (!job_.selection.setup.workdir.empty()) break;
    }
    return survey;
}

ShellFile::Process ShellFile::runSurvey(Workplace& place) const {
    Plan plan{firstPlan().feed == Feed::StandIn ? Feed::StandIn : Feed::Steps};
    plan.lastStep = 1;
    return runProcess(place, plan, {place.start(), {}, {}, place.inside(layout_.runner), true});
}

Launch ShellFile::launchIn(Workplace& place, const Plan& plan) const {
    Launch launch{place.start()};
    if (goesThroughRunner() && survey_->setup.sources) {
        launch.runner = place.inside(layout_.runner);
    } else if (goesThroughRunner() && plan.feed != Feed::Shortcut) {
        // Once more, for the files and the folders that it makes.
        RunnerSetup setup = runSurvey(place).transcript.setup;
        if (setup.reached) launch = {setup.folder, std::move(setup.environment), std::move(setup.options)};
    }
    const fs::path folder = job_.file.path.parent_path();
    launch.ownsFile = project_ != nullptr && fs::is_directory(folder) && project_->covers(folder);
    return launch;
}

ShellFile::Process ShellFile::runProcess(Workplace& place, const Plan& plan, const Launch& launch) const {
    Session session;
    const std::string sourcing = "source " + tclWord(place.inside(job_.file.path).string());
    const std::vector<Step> onlySourcing = {{sourcing, 1}};
    DriverJob driver = prepareDriverJob(
        session, place, job_, job_.selection.setup.sourceFile ? onlySourcing : steps_, plan, launch);
    CommandLine command = shell_.command;
    command.words.insert(command.words.end(), driver.arguments.begin(), driver.arguments.end());
    command.environment.merge(place.environment());
    for (const auto& [name, value] : launch.environment) command.environment[name] = value;
    Ending ending = session.runIn(place.tree(), launch.folder, command, job_.limits);
    Transcript transcript =
        readTranscript({driver.separator, session.records(), session.output(), session.errorOutput()}, steps_,
                       plan.describe);
    return {std::move(transcript), std::move(ending), std::move(driver), session.path("").parent_path()};
}

Attempt ShellFile::finish(Process&& process, const Workplace& place, const fs::path& start) const {
    const TestFile& file = job_.file;
    Scrubber scrubber;
    if (process.driver.entry != process.driver.file)
        scrubber.replace(process.driver.entry, process.driver.file);
    if (layout_.start.empty()) scrubber.replace(start, "<scratch>");
    scrubber.replace(place.scratch(), "<harness>");
    scrubber.replace(process.sessionFolder, "<harness>");
    scrubber.replace(place.prefix(), "");
    // The longer of two folders comes first. A path that the file spells out itself is no accident.
    std::vector<std::pair<std::string, const char*>> places = {
        {process.transcript.executable, "<engine>"}, {file.root, "<suite>"}, {layout_.start, "<scratch>"}};
    if (places[2].first.size() > places[1].first.size()) std::swap(places[1], places[2]);
    for (const auto& [path, name] : places) {
        const bool nested = std::count(path.begin(), path.end(), '/') > 1;
        if (nested && file.text.find(path) == std::string::npos) scrubber.replace(path, name);
    }
    Attempt attempt = accountFor(process.ending, std::move(process.transcript), steps_, job_.limits);
    scrubber.scrub(attempt.run);
    return attempt;
}

Attempt ShellFile::attempt(const Plan& plan, EngineInfo* versions) const {
    Workplace place(project_, goesThroughRunner() ? survey_->start : layout_.start);
    std::optional<ReadWatch> watch;
    if (job_.watchReads && project_ != nullptr) watch.emplace(project_->folders(), place.prefix());
    const Launch launch = launchIn(place, plan);
    Process process = runProcess(place, plan, launch);
    if (versions != nullptr) {
        versions->version = toText(process.transcript.version);
        versions->tcltest = toText(process.transcript.tcltest);
    }

    Attempt attempt = finish(std::move(process), place, launch.folder);
    FileRun& run = attempt.run;
    run.ownTcltest = plan.feed != Feed::StandIn;
    if (run.ownTcltest && !run.channels) run.channels.emplace();
    const std::string ownTotals = job_.file.path.filename().string() + ":";
    std::erase_if(run.otherTotals, [&](const std::string& line) {
        return line.starts_with(ownTotals) || line.starts_with(job_.file.name + ":");
    });
    if (job_.selection.compareFiles && project_ != nullptr)
        run.written = digestsOfWritten(*place.tree(), layout_.start);
    std::erase_if(run.read, [](const std::string& path) { return isInScratchFolder(path); });
    if (watch) run.read.merge(watch->filesOpened());
    return attempt;
}

}  // namespace tclconform
