#include <fmt/core.h>

#include <algorithm>
#include <mutex>

#include "cli/engine_options.h"
#include "cli/github_actions.h"
#include "cli/locate_output.h"
#include "cli/terminal.h"
#include "findings/formats.h"
#include "locate/causes.h"
#include "locate/description.h"
#include "locate/workloads.h"
#include "migrate/inventory.h"
#include "os/parallel.h"
#include "support/error.h"

namespace tclconform {
namespace {

class LocateCommand : public Command {
public:
    void declare(Usage& usage) override {
        usage.name = "locate";
        usage.summary = "Find the command in your own files that makes a case diverge";
        usage.examples = {"tclconform locate tests/ --subject tclsh8.6",
                          "tclconform locate tests/csv.test --case csv-2.1 --subject jimsh --out found.test"};
        usage.positional("PATH", paths_, "Test files, folders to search for *.test, or scripts").required =
            true;
        usage.option("--case", "NAME", case_, "Only this case, by its name or its id");
        engines_.declareComparison(usage);
        files_.declare(usage, {".json", ".sarif", ".html", ".test"});
        engines_.setup.declare(usage);
        engines_.declareExecution(usage);
    }

    ExitStatus execute() override {
        const Config config = loadConfig(engines_.configFile, paths_.front());
        files_.check();
        findFiles(config);
        sides_ = {requireShell(engines_.openReference(config)), requireShell(engines_.openSubject(config))};
        options_ = engines_.runOptions(config);
        Findings findings = locateAll();
        if (case_ && findings.cases == 0 && findings.notes.empty())
            throw Error("no case \"" + *case_ + "\" was run");
        if (findings.cases == 0 && findings.notes.empty()) {
            findings.notes.push_back({toText(paths_.front().string()), "no case was judged", true});
        }
        findings.settle();
        if (files_.wantsCases()) keepScriptsThatDiverge(findings);
        files_.write(findings);
        const WorkflowCommandPause pause;
        fmt::print("{}{}, from {}\n", describeFindings(findings), summaryOf(findings),
                   counted(findings.cases, "case"));
        return statusOf(findings);
    }

private:
    static EnginePtr requireShell(EnginePtr engine) {
        if (engine->commandLine()) return engine;
        throw Error("the engine \"" + engine->info().name + "\" cannot be watched: this needs a shell");
    }

    void findFiles(const Config& config) {
        std::vector<std::filesystem::path> suitePaths;
        for (const std::filesystem::path& path : paths_) {
            const locate::SourceFile* file = sources_.load(path);
            if (file != nullptr && !migrate::hasCases(*file)) {
                scripts_.push_back(path);
            } else {
                suitePaths.push_back(path);
            }
        }
        if (!suitePaths.empty()) suite_ = findSuite(suitePaths, {}, config.legacyEncoding);
    }

    Findings locateAll() {
        Findings all;
        all.reference = sides_.reference->info();
        all.subject = sides_.subject->info();
        const std::optional<Project> project =
            scripts_.empty() ? std::nullopt : std::make_optional<Project>(foldersOfScripts(scripts_));
        std::vector<Findings> parts(suite_.files.size() + scripts_.size(), all);
        ProgressLine progress;
        std::mutex mutex;
        forEachInParallel(parts.size(), options_.jobs, [&](std::size_t index) {
            const bool isSuite = index < suite_.files.size();
            const auto workload = isSuite ? suiteWorkload(suite_.files[index])
                                          : scriptWorkload(scripts_[index - suite_.files.size()], *project);
            const std::string name = locate::shownPath(workload->file());
            {
                const std::lock_guard lock(mutex);
                progress.show(index, parts.size(), name);
            }
            locateIn(*workload, name, parts[index]);
        });
        for (const Findings& part : parts) {
            all.findings.insert(all.findings.end(), part.findings.begin(), part.findings.end());
            all.unlocated.insert(all.unlocated.end(), part.unlocated.begin(), part.unlocated.end());
            all.notes.insert(all.notes.end(), part.notes.begin(), part.notes.end());
            all.cases += part.cases;
        }
        all.files = parts.size();
        return all;
    }

    std::unique_ptr<locate::Workload> suiteWorkload(const SuiteFile& file) const {
        return locate::suiteWorkload(sides_, options_, suite_.load(file));
    }

    std::unique_ptr<locate::Workload> scriptWorkload(const std::filesystem::path& script,
                                                     const Project& project) const {
        return locate::scriptWorkload(
            {*sides_.reference, *sides_.subject, {script, {}}, project, options_.limits, options_.rules},
            toText(script.string()));
    }

    // The whole file runs even for one case, since an earlier one may be where the fault is.
    void locateIn(locate::Workload& workload, const std::string& name, Findings& findings) {
        locate::Verdicts verdicts = workload.judge({});
        if (case_) {
            const auto isAsked = [&](const std::string& id) {
                return id == *case_ || id.ends_with("::" + *case_) || id.ends_with("/" + *case_);
            };
            std::erase_if(verdicts.cases, [&](const std::string& id) { return !isAsked(id); });
            std::erase_if(verdicts.divergences, [&](const locate::Divergence& item) {
                return verdicts.cases.empty() || !(item.key.empty() || isAsked(item.id));
            });
            if (!verdicts.cases.empty()) verdicts.obstacle.clear();
        }
        findings.cases = verdicts.cases.size();
        locate::addCauses(workload, verdicts.divergences, sources_, findings);
        if (!verdicts.obstacle.empty()) findings.notes.push_back({name, verdicts.obstacle, true});
    }

    // A call that leans on a channel or a variable of its file shows nothing alone.
    void keepScriptsThatDiverge(Findings& findings) const {
        RunOptions options = options_;
        options.selection.setup = {};
        const FileResult result = Runner(sides_.reference, sides_.subject, options)
                                      .runFile({"located.test", findingsAsCases(findings)});
        for (std::size_t i = 0; i < findings.findings.size(); ++i) {
            CodeFinding& finding = findings.findings[i];
            const bool diverges =
                std::any_of(result.cases.begin(), result.cases.end(), [&](const Case& item) {
                    return item.name == caseNameOf(finding, i) && item.verdict == Verdict::Diverge &&
                           !item.stale;
                });
            if (diverges) continue;
            finding.script.clear();
            printWarning(fmt::format("{}:{}: no case is saved, as the call does not diverge outside its file",
                                     finding.file, finding.line));
        }
    }

    std::vector<std::filesystem::path> paths_;
    std::optional<std::string> case_;
    EngineOptions engines_;
    FindingFiles files_;
    locate::Sources sources_;
    Suite suite_;
    std::vector<std::filesystem::path> scripts_;
    locate::Pair<EnginePtr> sides_;
    RunOptions options_;
};

}  // namespace

std::unique_ptr<Command> makeLocateCommand() {
    return std::make_unique<LocateCommand>();
}

}  // namespace tclconform
