#include "migrate/migration.h"

#include <algorithm>
#include <mutex>

#include "locate/description.h"
#include "migrate/reader.h"
#include "migrate/trial.h"
#include "os/parallel.h"
#include "os/scratch.h"
#include "support/atomic_file.h"
#include "support/error.h"
#include "support/glob.h"
#include "support/quoting.h"
#include "support/text.h"

namespace tclconform::migrate {
namespace {

namespace fs = std::filesystem;
using locate::shownPath;
using locate::SourceFile;

struct Errand {
    std::string name;
    std::function<TrialResult()> run;
};

class Migration {
public:
    Migration(const Inventory& inventory, const MigrationOptions& options, locate::Sources& sources)
        : inventory_(inventory), options_(options), sources_(sources) {
        result_.isMigration = true;
        result_.ranCode = options.from != nullptr;
        result_.files = inventory.files.size();
        result_.notes = inventory.notes;
    }

    Findings run() {
        if (result_.ranCode) {
            result_.reference = options_.to->info();
            result_.subject = options_.from->info();
            runEverything();
        }
        addSuspicions();
        addUnrun();
        result_.settle();
        return std::move(result_);
    }

private:
    bool mayRun(const SourceFile& file) const {
        return !anyGlobMatches(options_.notRun, shownPath(file.path));
    }

    // A file that others source is not a script of its own, so scripts wait until it is known which those
    // are.
    void runEverything() {
        std::vector<fs::path> folders = inventory_.folders;
        folders.push_back(projectFolderOf(fs::current_path()));
        const Project project(folders);
        std::vector<Errand> errands;
        for (const SourceFile* file : inventory_.suites) {
            if (mayRun(*file))
                errands.push_back({shownPath(file->path), [=, this] { return trySuite(*file); }});
        }
        for (const Package& package : inventory_.packages) {
            if (!mayRun(*package.file)) continue;
            errands.push_back({"package " + package.name, [&] { return tryPackage(package, project); }});
        }
        runErrands(errands);
        for (const bool mentioned : {false, true}) {
            errands.clear();
            for (const SourceFile* file : inventory_.scripts) {
                if (sourced_.contains(file) || !mayRun(*file) || isMentioned(*file) != mentioned) continue;
                const std::string name = shownPath(file->path);
                errands.push_back(
                    {name, [=, this, &project] { return tryScript(toBytes(name), name, project); }});
            }
            runErrands(errands);
        }
    }

    bool isMentioned(const SourceFile& file) const {
        const std::string name = file.path.filename();
        return std::any_of(inventory_.files.begin(), inventory_.files.end(), [&](const SourceFile* other) {
            return other != &file && other->text.find(name) != std::string::npos;
        });
    }

    void runErrands(const std::vector<Errand>& errands) {
        std::vector<TrialResult> results(errands.size());
        std::mutex mutex;
        planned_ += errands.size();
        forEachInParallel(errands.size(), options_.run.jobs, [&](std::size_t index) {
            {
                const std::lock_guard lock(mutex);
                if (options_.onProgress) options_.onProgress(started_++, planned_, errands[index].name);
            }
            results[index] = errands[index].run();
        });
        for (TrialResult& trial : results) {
            for (CodeFinding& finding : trial.findings) {
                std::swap(finding.reference, finding.subject);
                result_.findings.push_back(std::move(finding));
            }
            result_.notes.insert(result_.notes.end(), trial.notes.begin(), trial.notes.end());
            result_.cases += trial.cases;
            coverage_.merge(trial.coverage);
            sourced_.insert(trial.sourced.begin(), trial.sourced.end());
        }
    }

    // A suite that works on the old version only from its own folder, as tcllib's do, is meant to start
    // there.
    RunOptions optionsFor(const TestFile& suite) const {
        RunOptions options = options_.run;
        if (!options.selection.setup.workdir.empty()) return options;
        // How many cases it reaches, and then how few problems it has.
        const auto progress = [&] {
            Job job{suite, options.selection, options.limits};
            job.listOnly = true;
            const FileRun listing = options_.from->observe(job);
            return std::pair(listing.cases.size(),
                             (listing.endIsHarmless ? 1 : 0) - std::ssize(listing.problems));
        };
        const auto fromHere = progress();
        if (fromHere.first > 0 && fromHere.second >= 0) return options;
        options.selection.setup.workdir = SuiteSetup::kOwnFolder;
        return progress() > fromHere ? options : options_.run;
    }

    TrialResult trySuite(const SourceFile& file) const {
        const TestFile suite = locate::testFileOf(file, inventory_.suites);
        const RunOptions options = optionsFor(suite);
        const auto workload = locate::suiteWorkload({options_.from, options_.to}, options, suite);
        return tryOnBothVersions(*workload, shownPath(file.path), inventory_, options_.from->info().version,
                                 sources_);
    }

    TrialResult tryScript(const fs::path& script, const std::string& name, const Project& project) const {
        ScriptComparison comparison(*options_.from, *options_.to, {script, {}}, project, options_.run.limits,
                                    options_.run.rules);
        const auto workload = locate::scriptWorkload(std::move(comparison), name);
        return tryOnBothVersions(*workload, name, inventory_, options_.from->info().version, sources_);
    }

    TrialResult tryPackage(const Package& package, const Project& project) const {
        const ScratchFolder scratch;
        const fs::path loader = fs::canonical(scratch.path()) / "load.tcl";
        const std::string name = tclWord(package.name);
        const std::string exactly =
            package.version.empty() ? name : "-exact " + name + " " + tclWord(package.version);
        writeFileAtomically(loader, "package require " + exactly + "\n");
        TrialResult trial = tryScript(loader, "package " + toText(package.name), project);
        const CodeFinding declaration = locate::findingAt(*package.file, package.declaration, {});
        for (CodeFinding& finding : trial.findings) {
            std::erase_if(finding.calls,
                          [&](const FindingCall& call) { return call.file == shownPath(loader); });
            if (finding.file != shownPath(loader)) continue;
            finding.file = declaration.file;
            finding.line = declaration.line;
            finding.accepted = declaration.accepted;
        }
        return trial;
    }

    void addSuspicions() {
        for (Suspected& suspicion : readFiles(inventory_.files)) {
            CodeFinding& suspected = suspicion.finding;
            for (CodeFinding& seen : result_.findings) {
                const bool samePlace =
                    seen.line == suspected.line && seen.file == suspected.file && seen.remark.empty();
                if (samePlace && seen.change.empty() && suspicion.certainty != Certainty::Hint)
                    seen.change = suspected.change;
            }
            const bool ranAlike =
                coverage_.reached.contains(suspicion.site) && !coverage_.disturbed.contains(suspicion.site);
            if (suspicion.certainty == Certainty::Certain && ranAlike) continue;
            const bool isHint = suspicion.certainty == Certainty::Hint && !options_.hintsAreFindings;
            (isHint ? result_.hints : result_.findings).push_back(std::move(suspected));
        }
    }

    void addUnrun() {
        for (const SourceFile* file : inventory_.files) {
            const int entry = file->outline.script.entrySite;
            const bool loaded = entry == locate::kNoSite || file->path.filename() == "pkgIndex.tcl" ||
                                coverage_.reached.contains(entry);
            if (!loaded) result_.unrun.push_back({shownPath(file->path), 1, ""});
            for (std::size_t i = 0; i < file->sites.size(); ++i) {
                const locate::Script& script = *file->sites[i].script;
                const bool isEntry = script.entrySite == file->firstSite + static_cast<int>(i);
                if (!isEntry || script.kind != locate::ScriptKind::Procedure || !script.isNamed) continue;
                ++result_.procedures;
                if (coverage_.reached.contains(script.entrySite)) continue;
                result_.unrun.push_back(
                    {shownPath(file->path), file->lineAt(script.span.start), toText(script.scope.procedure)});
            }
        }
    }

    const Inventory& inventory_;
    const MigrationOptions& options_;
    locate::Sources& sources_;
    Findings result_;
    locate::Coverage coverage_;
    std::set<const SourceFile*> sourced_;
    std::size_t started_ = 0;
    std::size_t planned_ = 0;
};

}  // namespace

Findings migrateProject(const Inventory& inventory, const MigrationOptions& options,
                        locate::Sources& sources) {
    return Migration(inventory, options, sources).run();
}

}  // namespace tclconform::migrate
