#include "migrate/trial.h"

#include <fmt/core.h>

#include <algorithm>

#include "findings/catalogue.h"
#include "locate/description.h"
#include "locate/vocabulary.h"
#include "support/text.h"

namespace tclconform::migrate {
namespace {

namespace fs = std::filesystem;
using namespace locate;

constexpr int kMostRounds = 6;

bool works(const Observation& answer, bool isCase) {
    return answer.completed() && (isCase ? answer.unmet.empty() && !answer.setupFailed : answer.code == 0);
}

// A difference that no case depends on is still worth knowing, if it is one of Tcl 9's silent changes.
bool mattersByItself(const CodeFinding& finding) {
    const Tcl9Change* change = tcl9ChangeNamed(finding.change);
    if (change == nullptr || change->harmless || answerOf(finding, kOld)->code != 0) return false;
    return finding.change != "namespace-variable";
}

class Trial {
public:
    Trial(Workload& workload, std::string name, const Inventory& inventory, const std::string& oldVersion,
          Sources& sources)
        : name_(std::move(name)),
          inventory_(inventory),
          sources_(sources),
          watcher_(workload, sources, inventory.folders.front(), inventory.searchPaths) {
        watcher_.allowances().version = oldVersion;
    }

    TrialResult run() {
        const Trace first = watcher_.run(kOld, {}).trace;
        watcher_.learnFiles(first);
        for (const fs::path& folder : first.packageFolders) {
            if (!first.libraries.contains(folder)) installed_.push_back(folder);
        }
        for (int round = 1; tryOnce(round == kMostRounds); ++round) {
        }
        result_.sourced = watcher_.files();
        return std::move(result_);
    }

private:
    // Says whether something was got past, so that another round would show more.
    bool tryOnce(bool isLast) {
        Trace trace;
        const Verdicts verdicts = watcher_.judge(trace);
        watcher_.learnFiles(trace);
        for (const LiftedCheck& check : trace.lifted) addCheck(check, trace);
        std::vector<FindingNote> notes;
        Location location = locateCauses(watcher_, regressionsAmong(verdicts.divergences, notes));
        result_.coverage.merge(location.coverage);
        bool gotPast = false;
        for (Difference& difference : location.differences) {
            CodeFinding& finding = difference.finding;
            finding.change = difference.isVersionQuestion ? "version-check" : classifyFinding(finding, kNew);
            if (difference.keys.empty() && !mattersByItself(finding)) continue;
            gotPast = getPast(difference) || gotPast;
            result_.findings.push_back(std::move(finding));
        }
        if (gotPast && !isLast) return true;
        result_.findings.insert(result_.findings.end(), location.unlocated.begin(), location.unlocated.end());
        result_.cases = verdicts.cases.size();
        result_.notes = std::move(notes);
        if (!verdicts.obstacle.empty()) result_.notes.push_back({name_, verdicts.obstacle, true});
        return false;
    }

    std::vector<Divergence> regressionsAmong(const std::vector<Divergence>& divergences,
                                             std::vector<FindingNote>& notes) const {
        std::vector<Divergence> regressions;
        std::vector<std::string> skipped;
        std::vector<std::string> mended;
        for (Divergence divergence : divergences) {
            const bool isCase = !divergence.key.empty();
            const Observation& before = divergence.of(kOld);
            const Observation& after = divergence.of(kNew);
            if (after.status == Status::Skipped) {
                skipped.push_back(divergence.id);
            } else if (!before.completed() || (!works(before, isCase) && works(after, isCase))) {
                mended.push_back(divergence.id);
            } else {
                divergence.doubtful = !works(before, isCase) && after.completed() &&
                                      before.code == kTclError && after.code == kTclError;
                regressions.push_back(std::move(divergence));
            }
        }
        const auto note = [&](const std::vector<std::string>& ids, std::string_view fate, bool incomplete) {
            if (ids.empty()) return;
            notes.push_back({name_,
                             fmt::format("{} {}, such as {}", fate, counted(ids.size(), "case"), ids.front()),
                             incomplete});
        };
        note(skipped, "on the new version a constraint skips", false);
        note(mended, "only the old version fails", false);
        return regressions;
    }

    bool getPast(const Difference& difference) {
        Allowances& allowances = watcher_.allowances();
        if (difference.isVersionQuestion) {
            return allowances.answers.emplace(difference.site, answerOf(difference.finding, kOld)->result)
                .second;
        }
        if (difference.finding.change != "missing-package" || !allowances.borrowedPaths.empty()) return false;
        allowances.borrowedPaths = installed_;
        return !installed_.empty();
    }

    // Tcl reads every index that it can find, so one counts only if it is asked about, or its package was
    // loaded.
    bool concernsUser(const SourceFile& file, const Trace& trace) {
        const std::vector<std::string>& borrowed = watcher_.allowances().borrowedPaths;
        if (std::count(inventory_.files.begin(), inventory_.files.end(), &file) > 0) return true;
        if (!watcher_.files().contains(&file) && !borrowed.empty()) return false;
        if (file.path.filename() != "pkgIndex.tcl") return true;
        return std::any_of(trace.files.begin(), trace.files.end(), [&](const fs::path& path) {
            return path.parent_path() == file.path.parent_path() && path.filename() != "pkgIndex.tcl";
        });
    }

    void addCheck(const LiftedCheck& check, const Trace& trace) {
        const SourceFile* file =
            check.site != kNoSite ? sources_.fileOf(check.site) : sources_.load(check.file);
        if (file == nullptr || !checks_.emplace(file, check.site, check.line).second ||
            !concernsUser(*file, trace)) {
            return;
        }
        // The engine knows the line of the command, or only of one that holds it.
        const auto fits = [&](const Site& site) {
            const Statement* statement = site.statement;
            return statement != nullptr && statement->name == "package" &&
                   file->lineAt(site.span.start) >= check.line &&
                   (check.refusal.empty()
                        ? statement->literal(1) == "vsatisfies"
                        : isOneOf(statement->literal(1), {"require", "present"}) &&
                              statement->span.in(file->text).find("Tcl") != std::string_view::npos);
        };
        const auto found = std::find_if(file->sites.begin(), file->sites.end(), fits);
        const Site* site = check.site != kNoSite        ? &file->site(check.site)
                           : found != file->sites.end() ? &*found
                                                        : nullptr;
        const std::uint32_t start =
            file->lineStarts[std::clamp<std::size_t>(check.line, 1, file->lineStarts.size()) - 1];
        const Span line{start, start + static_cast<std::uint32_t>(file->line(check.line).size())};
        CodeFinding finding =
            site != nullptr ? findingAt(*file, site->span, site->script->scope) : findingAt(*file, line, {});
        const bool refuses = !check.refusal.empty();
        finding.change = "version-check";
        finding.reference = FindingAnswer{0, refuses ? watcher_.allowances().version : "1", "", "", {}};
        finding.subject = FindingAnswer{refuses ? kTclError : 0, refuses ? check.refusal : "0", "", "", {}};
        result_.findings.push_back(std::move(finding));
    }

    std::string name_;
    const Inventory& inventory_;
    Sources& sources_;
    Watcher watcher_;
    std::vector<std::string> installed_;  // where the old version finds packages
    std::set<std::tuple<const SourceFile*, int, int>> checks_;
    TrialResult result_;
};

}  // namespace

TrialResult tryOnBothVersions(Workload& workload, const std::string& name, const Inventory& inventory,
                              const std::string& oldVersion, Sources& sources) {
    return Trial(workload, name, inventory, oldVersion, sources).run();
}

}  // namespace tclconform::migrate
