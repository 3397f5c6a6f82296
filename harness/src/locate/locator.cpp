#include "locate/locator.h"

#include <algorithm>

#include "locate/description.h"
#include "locate/experiments.h"
#include "locate/inner_failure.h"

namespace tclconform::locate {
namespace {

using Pass = Instrumentation::Pass;

// A run of fewer steps is quick under any kind of watch.
constexpr std::size_t kFewSteps = 300000;

constexpr const char* kGone = "the divergence goes away when the code is watched";
constexpr const char* kUnsteady = "the answers change when the code is watched, or from run to run";
constexpr const char* kNoPlace = "no command in your files answered otherwise in a way that accounts for it";
constexpr const char* kOtherProcess = "the difference arises in another Tcl process, which is not watched";

// Code asks this in order to start the engine again, and the cause is in what it then runs.
bool asksForEngine(const Occurrence& occurrence) {
    const std::vector<Logged>& words = occurrence.events.reference->values;
    if (words.size() == 1)
        return words[0].text == "interpreter" || words[0].text.ends_with("tcltest::interpreter");
    return words.size() == 2 && words[0].text.ends_with("info") && words[1].text.starts_with("na");
}

class Locator {
public:
    Locator(Watcher& watcher, const std::vector<Divergence>& divergences)
        : watcher_(watcher), divergences_(divergences) {
        for (const Divergence& divergence : divergences) {
            keys_.insert(divergence.key);
            for (const Side side : {Side::Reference, Side::Subject}) {
                stops_[side] = stops_[side] || wasStopped(divergence.of(side));
            }
        }
    }

    Location run(bool thorough) {
        Location location;
        Pair<WatchedRun> surveys = surveyBoth(thorough);
        const Shortlist survey = compareSurveys(surveys, watcher_.files(), watcher_.sources(), keys_);
        location.coverage = survey.coverage;
        surveys.reference.trace = surveys.subject.trace = {};

        const WatchPlan plan = planFor(survey);
        Pair<WatchedRun> details = surveys;
        if (!survey.windows.empty()) {
            details = {watcher_.run(Side::Reference, plan), watcher_.run(Side::Subject, plan)};
        }
        std::map<std::string, const char*> obstacles;
        std::set<std::string> steady;
        for (const Divergence& divergence : divergences_) {
            const char* obstacle = obstacleTo(divergence, surveys, details);
            if (obstacle == nullptr) steady.insert(divergence.key);
            obstacles[divergence.key] = obstacle != nullptr ? obstacle : kNoPlace;
        }
        const std::vector<Suspect> suspects = findSuspects(details, watcher_.sources());
        for (const Conclusion& conclusion :
             testSuspects(watcher_, plan, details, suspects, divergences_, steady)) {
            if (asksForEngine(*conclusion.example)) {
                for (const Divergence* divergence : conclusion.causes) {
                    if (obstacles.contains(divergence->key)) obstacles[divergence->key] = kOtherProcess;
                }
                continue;
            }
            Difference difference{conclusion.suspect->site,
                                  describe(watcher_.sources(), *conclusion.example),
                                  conclusion.suspect->suspicion == Suspicion::Version,
                                  {}};
            followErrorInwards(watcher_.files(), watcher_.sources(), *conclusion.example, difference.finding);
            for (const Divergence* divergence : conclusion.causes) {
                difference.keys.push_back(divergence->key);
                difference.finding.cases.push_back(divergence->id);
                obstacles.erase(divergence->key);
            }
            location.differences.push_back(std::move(difference));
        }
        location.unlocated = describeUnlocated(obstacles);
        return location;
    }

    bool wasQuick() const { return allSteps_ < kFewSteps; }

private:
    std::vector<CodeFinding> describeUnlocated(const std::map<std::string, const char*>& obstacles) const {
        std::vector<CodeFinding> findings;
        std::optional<std::size_t> cutOff;
        for (const Divergence& divergence : divergences_) {
            const auto obstacle = obstacles.find(divergence.key);
            if (obstacle == obstacles.end() || divergence.doubtful) continue;
            const bool unreached = divergence.reference.status == Status::Missing ||
                                   divergence.subject.status == Status::Missing;
            if (unreached && cutOff) {
                findings[*cutOff].cases.push_back(divergence.id);
                continue;
            }
            if (unreached || divergence.key.empty()) cutOff = findings.size();
            findings.push_back(
                describe(watcher_.mainFile(), watcher_.mainPath(), divergence, obstacle->second));
        }
        return findings;
    }

    std::size_t stepLimit() const { return 3 * mostSteps_ + 20000; }

    // The side that ends goes first, and tells how long the other may take.
    Pair<WatchedRun> surveyBoth(bool thorough) {
        const Side first = stops_.reference && !stops_.subject ? Side::Subject : Side::Reference;
        if (!watcher_.knowsWhatIsSourced()) watcher_.learnFiles(watcher_.run(first, {}).trace);
        Pair<WatchedRun> runs;
        for (const Side side : {first, otherSide(first)}) {
            WatchPlan plan;
            plan.instrumentation.pass = Pass::Survey;
            plan.instrumentation.thorough = thorough;
            plan.instrumentation.eager = stops_[side];
            plan.patience = stops_[side] ? 2 : 20;
            plan.stepLimit = side == first ? kFewSteps : stepLimit();
            do {
                runs[side] = watcher_.run(side, plan);
            } while (watcher_.learnFiles(runs[side].trace));
            if (side != first && stops_[side]) continue;
            for (const Segment& segment : runs[side].trace.segments) {
                mostSteps_ = std::max(mostSteps_, segment.steps);
                allSteps_ += segment.steps;
            }
        }
        return runs;
    }

    WatchPlan planFor(const Shortlist& survey) const {
        WatchPlan plan;
        Instrumentation& how = plan.instrumentation;
        how.pass = Pass::Detail;
        how.eager = stops_.reference || stops_.subject;
        how.bounded = how.eager || wasQuick();
        how.hot = survey.hot;
        for (const auto& [segment, sites] : survey.windows) {
            for (const auto& [site, passes] : sites) how.watched.insert(site);
        }
        plan.windows = survey.windows;
        plan.stepLimit = 3 * stepLimit();
        plan.patience = wasQuick() ? 2 : 20;
        return plan;
    }

    static const char* obstacleTo(const Divergence& divergence, const Pair<WatchedRun>& surveys,
                                  const Pair<WatchedRun>& details) {
        const auto answer = [&](const WatchedRun& run) { return answerFor(run.answers, divergence.key); };
        if (endsAlikeFor(divergence, answer(details.reference), answer(details.subject))) return kGone;
        for (const Side side : {Side::Reference, Side::Subject}) {
            if (!endsAlikeFor(divergence, answer(details[side]), divergence.of(side))) return kUnsteady;
            if (!endsAlikeFor(divergence, answer(surveys[side]), divergence.of(side))) return kUnsteady;
        }
        return nullptr;
    }

    Watcher& watcher_;
    const std::vector<Divergence>& divergences_;
    std::set<std::string> keys_;
    Pair<bool> stops_;
    std::size_t mostSteps_ = 0;
    std::size_t allSteps_ = 0;
};

bool hasRemark(const Location& location, std::string_view remark) {
    return std::any_of(location.unlocated.begin(), location.unlocated.end(),
                       [&](const CodeFinding& item) { return item.remark == remark; });
}

Location locateAsCloselyAsNeeded(Watcher& watcher, const std::vector<Divergence>& divergences) {
    Locator locator(watcher, divergences);
    Location location = locator.run(false);
    if (!locator.wasQuick() || !hasRemark(location, kNoPlace)) return location;
    Location closer = Locator(watcher, divergences).run(true);
    return closer.unlocated.size() < location.unlocated.size() ? closer : location;
}

}  // namespace

Location locateCauses(Watcher& watcher, const std::vector<Divergence>& divergences) {
    Location location = locateAsCloselyAsNeeded(watcher, divergences);
    const bool wasDisturbed = hasRemark(location, kGone) || hasRemark(location, kUnsteady);
    if (!wasDisturbed || !watcher.isReachingFar()) return location;
    // A child that is made into a small language may lack the commands that instrumented code needs, and
    // a piece of a script may have been only data.
    watcher.reachFar(false);
    Location coarser = locateAsCloselyAsNeeded(watcher, divergences);
    if (coarser.unlocated.size() < location.unlocated.size()) return coarser;
    watcher.reachFar(true);
    return location;
}

}  // namespace tclconform::locate
