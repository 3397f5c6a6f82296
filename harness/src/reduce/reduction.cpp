#include "reduce/reduction.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <utility>

#include "os/parallel.h"
#include "reduce/loaded_files.h"
#include "reduce/same_divergence.h"
#include "reduce/script_edits.h"
#include "reduce/shrink.h"
#include "reduce/test_text.h"
#include "support/error.h"
#include "support/quoting.h"
#include "support/text.h"

namespace tclconform {
namespace {

// An edit can make a loop endless, so a trial gets little more time than the original needed.
constexpr double kLeastTrialSeconds = 0.5;
constexpr double kTrialTimeFactor = 3;

// Files that load each other would be followed for ever.
constexpr int kDeepestLoad = 8;

std::string whyNoDivergence(const Case& item) {
    if (item.verdict == Verdict::Match) return "does not diverge";
    return fmt::format("is {}: {}", nameOf(item.verdict), item.reason);
}

bool isDivergence(const Case& item) {
    return item.verdict == Verdict::Diverge;
}

}  // namespace

Reduction::Reduction(EnginePtr reference, EnginePtr subject, RunOptions options, TestFile file,
                     const std::optional<std::string>& caseName)
    : reference_(std::move(reference)),
      subject_(std::move(subject)),
      options_(std::move(options)),
      usersOptions_(options_),
      file_(std::move(file)),
      origin_(file_.path),
      script_(file_.text) {
    const auto start = std::chrono::steady_clock::now();
    chooseCase(caseName);
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    double& timeout = options_.limits.timeoutSeconds;
    if (original_.kind != Kind::Timeout) {
        timeout = std::min(timeout, std::max(kLeastTrialSeconds, kTrialTimeFactor * taken.count()));
    }
    options_.reruns = 0;
    acceptedScripts_[script_] = original_;
}

void Reduction::chooseCase(const std::optional<std::string>& caseName) {
    const Runner runner(reference_, subject_, options_);
    std::vector<Case> cases = runner.runFile(file_).cases;
    isPlainScript_ = cases.empty() && !caseName;
    if (isPlainScript_) {
        original_.name = std::filesystem::path(file_.name).stem().string() + "-1";
        cases = runner.runFile({file_.name, testsFor(script_), file_.path, file_.root}).cases;
    }
    if (caseName) {
        std::erase_if(cases, [&](const Case& c) { return !isCalled(c, *caseName); });
    }
    if (cases.empty())
        throw Error(
            fmt::format("{}: no case is named \"{}\"", file_.name, caseName.value_or(original_.name)));
    const auto chosen = std::find_if(cases.begin(), cases.end(), isDivergence);
    if (chosen != cases.end()) {
        original_ = *chosen;
    } else if (cases.size() == 1) {
        throw Error(fmt::format("{}: {} {}", file_.name, isPlainScript_ ? "the script" : cases[0].name,
                                whyNoDivergence(cases[0])));
    } else {
        throw Error(fmt::format("{}: none of {} diverges", file_.name, counted(cases.size(), "case")));
    }
}

std::string Reduction::testsFor(const std::string& script) const {
    return isPlainScript_ ? testCommand(original_.name, "",
                                        {.constraints = "", .setup = "", .body = script, .cleanup = ""})
                          : script;
}

std::optional<Case> Reduction::sameDivergenceIn(const TestFile& file, const RunOptions& options) const {
    for (Case& item : Runner(reference_, subject_, options).runFile(file).cases) {
        if (item.name == original_.name && showsSameDivergence(original_, item)) return std::move(item);
    }
    return std::nullopt;
}

std::vector<bool> Reduction::judge(const std::vector<std::string>& scripts) {
    std::vector<std::optional<Case>> found(scripts.size());
    forEachInParallel(scripts.size(), options_.jobs, [&](std::size_t i) {
        // Dropping words can turn a path that starts from the file's own into that very path.
        for (const std::string& self : {std::string("[info script]"), origin_.string()}) {
            if (scripts[i].find("source " + self) != std::string::npos &&
                file_.text.find("source " + self) == std::string::npos)
                return;
        }
        found[i] = sameDivergenceIn({file_.name, testsFor(scripts[i]), file_.path, file_.root}, options_);
    });
    trials_ += scripts.size();
    std::erase_if(acceptedScripts_, [&](const auto& entry) { return entry.first != script_; });
    std::vector<bool> verdicts;
    for (std::size_t i = 0; i < scripts.size(); ++i) {
        verdicts.push_back(found[i].has_value());
        if (found[i]) acceptedScripts_[scripts[i]] = std::move(*found[i]);
    }
    return verdicts;
}

bool Reduction::adopt(const std::string& script) {
    if (script == script_ || !judge({script}).front()) return false;
    script_ = script;
    return true;
}

// One level of them. Gives whether there were any.
bool Reduction::inlineLoadedFiles() {
    RunOptions options = options_;
    options.limits = usersOptions_.limits;
    const Runner alone(reference_, openEngine("expected", Config()), options);
    const std::vector<Load> loads = loadsOf(script_, [&](const std::string& watched) {
        alone.runFile({file_.name, testsFor(watched), file_.path, file_.root});
    });
    bool any = false;
    for (const Load& load : loads) {
        for (const std::string& replacement : replacementsFor(load, script_)) {
            const Edit edit{load.command.start, load.command.end, replacement};
            if (!adopt(edited(script_, {&edit, 1}))) continue;
            any = true;
            break;
        }
    }
    return any;
}

// From here on trials run as the result will: away from the original's place, if the divergence lets them.
void Reduction::leaveFolder() {
    const TestFile atHome = file_;
    const std::string pinned = withScriptPath(script_, origin_);
    file_.path.clear();
    file_.root.clear();
    if (judge({pinned}).front()) {
        script_ = pinned;
    } else {
        file_ = atHome;
        adopt(pinned);
    }
    // The stand-in starts several times faster than tcltest does.
    bool& standIn = options_.selection.setup.standIn;
    if (!std::exchange(standIn, true)) standIn = judge({script_}).front();
}

// As `source` commands of the script, they are followed like any other.
void Reduction::takeInPreloads() {
    std::vector<std::string> preloads = std::exchange(options_.selection.setup.preload, {});
    std::string loading;
    for (const std::string& path : preloads)
        loading += fmt::format("source {}\n", tclWord(std::filesystem::absolute(path).string()));
    if (!adopt(loading + script_)) options_.selection.setup.preload = std::move(preloads);
}

void Reduction::run(const std::function<void()>& onTrial) {
    if (!isPlainScript_) adopt(testCommand(original_.name, original_.description, original_.source));
    takeInPreloads();
    for (int depth = 0; depth < kDeepestLoad && inlineLoadedFiles(); ++depth) onTrial();
    leaveFolder();
    const auto accepts = [&](const std::vector<std::string>& scripts) {
        onTrial();
        return judge(scripts);
    };
    shrink(script_,
           {accepts, static_cast<std::size_t>(options_.jobs > 0 ? options_.jobs : processorCount())});
}

Case Reduction::bestCase() const {
    return acceptedScripts_.at(script_);
}

// The case's own expectation has not survived shrinking. It gets the reference's answer in its place.
std::vector<std::string> Reduction::bestFiles() const {
    const Case best = bestCase();
    CaseSource source = best.source;
    if (isPlainScript_ && tidied(source.body) == script_)
        source.body = "    " + hanging(trimmed(script_), "    ");
    for (std::string* part : {&source.setup, &source.body, &source.cleanup}) {
        if (part->starts_with('\n')) part->erase(0, part->find_first_not_of('\n'));
    }
    const std::string test =
        testCommand(best.name, original_.description, source) + expectationOptions(*best.reference);
    const std::string asShrunk = runnableFile(testsFor(script_));
    if (isPlainScript_) return {runnableFile(test), asShrunk};
    std::vector<Edit> written = testsNamed(script_, tclWord(best.name));
    if (written.size() != 1 || !best.source.constraints.empty()) return {asShrunk};
    written.front().replacement = test;
    return {runnableFile(edited(script_, written)), asShrunk};
}

bool Reduction::isShownBy(const TestFile& file) const {
    RunOptions options = usersOptions_;
    options.selection.setup.preload = options_.selection.setup.preload;
    return sameDivergenceIn(file, options).has_value();
}

}  // namespace tclconform
