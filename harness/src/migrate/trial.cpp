#include "migrate/trial.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>

#include "findings/catalogue.h"
#include "locate/experiments.h"
#include "migrate/lifted_checks.h"
#include "support/text.h"

namespace tclconform::migrate {
namespace {

namespace fs = std::filesystem;
using namespace locate;

constexpr int kMostRounds = 6;

using Clock = std::chrono::steady_clock;

double secondsSince(Clock::time_point start) {
    return std::chrono::duration<double>(Clock::now() - start).count();
}

// Whether all that a time limit may have cut short is a hang of the new version whose cause was found.
bool accountsForEveryStop(const Verdicts& verdicts, const Location& location) {
    const auto isExplained = [&](const Divergence& item) {
        return std::any_of(location.differences.begin(), location.differences.end(),
                           [&](const Difference& cause) {
                               return std::count(cause.keys.begin(), cause.keys.end(), item.key) > 0;
                           });
    };
    return verdicts.obstacle.empty() &&
           std::all_of(verdicts.divergences.begin(), verdicts.divergences.end(), [&](const Divergence& item) {
               return !wasStopped(item.of(kOld)) && (!wasStopped(item.of(kNew)) || isExplained(item));
           });
}

bool works(const Observation& answer, bool isCase) {
    return answer.completed() && (isCase ? answer.unmet.empty() && !answer.setupFailed : answer.code == 0);
}

// A difference that no case depends on is still worth knowing, if it is one of Tcl 9's silent changes.
bool mattersByItself(const CodeFinding& finding) {
    const Tcl9Change* change = tcl9ChangeNamed(finding.change);
    if (change == nullptr || change->harmless || answerOf(finding, kOld)->code == kTclError) return false;
    return finding.change != "namespace-variable" || answerOf(finding, kNew)->code == kTclError;
}

class Trial {
public:
    Trial(Workload& workload, std::string name, const Inventory& inventory, const std::string& oldVersion,
          Sources& sources)
        : name_(std::move(name)),
          inventory_(inventory),
          sources_(sources),
          fullLimit_(workload.timeLimit()),
          watcher_(workload, sources, inventory.folders.front(), inventory.searchPaths) {
        watcher_.allowances().version = oldVersion;
    }

    TrialResult run() {
        const Clock::time_point start = Clock::now();
        const Trace first = watcher_.run(kOld, {}).trace;
        // A hang costs the limit several times over, so the limit starts at what the old version suggests.
        // Only a last run has to wait for all of it.
        setLimit(std::min(1 + 5 * secondsSince(start), fullLimit_));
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
    void setLimit(double seconds) { watcher_.setTimeLimit(limit_ = seconds); }

    bool stopsAgain(const Verdicts& verdicts) {
        std::optional<AnswerMap> answers;
        return std::all_of(verdicts.divergences.begin(), verdicts.divergences.end(),
                           [&](const Divergence& item) {
                               if (!wasStopped(item.of(kNew))) return true;
                               if (!answers) answers = watcher_.run(kNew, {}).answers;
                               return wasStopped(answerFor(*answers, item.key));
                           });
    }

    // Says whether something was got past, so that another round would show more.
    bool tryOnce(bool isLast) {
        Trace trace;
        const Clock::time_point start = Clock::now();
        const Verdicts verdicts = watcher_.judge(trace);
        watcher_.learnFiles(trace);
        for (CodeFinding& finding : describeLiftedChecks(trace, watcher_, inventory_, sources_))
            result_.findings.push_back(std::move(finding));
        std::vector<FindingNote> notes;
        Location location = locateCauses(watcher_, regressionsAmong(verdicts.divergences, notes));
        const bool mayHaveBeenHasty = limit_ < fullLimit_ && secondsSince(start) >= limit_;
        if (mayHaveBeenHasty) {
            setLimit(fullLimit_);
            if (!accountsForEveryStop(verdicts, location) || !stopsAgain(verdicts)) return tryOnce(isLast);
        }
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

    std::string name_;
    const Inventory& inventory_;
    Sources& sources_;
    double fullLimit_;
    double limit_ = 0;
    Watcher watcher_;
    std::vector<std::string> installed_;  // where the old version finds packages
    TrialResult result_;
};

}  // namespace

TrialResult tryOnBothVersions(Workload& workload, const std::string& name, const Inventory& inventory,
                              const std::string& oldVersion, Sources& sources) {
    return Trial(workload, name, inventory, oldVersion, sources).run();
}

}  // namespace tclconform::migrate
