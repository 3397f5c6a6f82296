#include "locate/experiments.h"

#include <algorithm>

#include "locate/error_traces.h"
#include "support/text.h"

namespace tclconform::locate {
namespace {

constexpr int kMostExperiments = 60;

using Cases = std::vector<const Divergence*>;

// The executions of an occurrence's site in its segment, from the one numbered `first` on.
std::vector<const Event*> visitsIn(const WatchedRun& run, const Occurrence& occurrence, int first = 0) {
    std::vector<const Event*> visits;
    if (const Segment* segment = run.trace.find(occurrence.segment)) {
        for (const Event& event : segment->events) {
            if (event.site == occurrence.events.reference->site && event.index >= first)
                visits.push_back(&event);
        }
    }
    return visits;
}

class Experiments {
public:
    Experiments(Watcher& watcher, const WatchPlan& plan, const Pair<WatchedRun>& runs,
                const std::vector<Suspect>& suspects, const std::set<std::string>& steady)
        : watcher_(watcher), plan_(plan), runs_(runs), suspects_(suspects), steady_(steady) {}

    std::vector<Conclusion> run(const std::vector<Divergence>& divergences) {
        for (const Divergence& divergence : divergences) {
            open_.push_back(&divergence);
            for (const Side side : {Side::Reference, Side::Subject}) {
                if (wasStopped(divergence.of(side))) lastStop_[side] = &divergence;
            }
        }
        testEach(Suspicion::Ordinary);
        testVersions();
        testEach(Suspicion::Absence);
        testEach(Suspicion::Setting);
        return std::move(conclusions_);
    }

private:
    std::vector<const Occurrence*> standing(const Suspect& suspect) const {
        std::vector<const Occurrence*> left;
        for (const Occurrence& occurrence : suspect.occurrences) {
            if (!followers_.contains(&occurrence)) left.push_back(&occurrence);
        }
        return left;
    }

    // A file as a whole ends in its last segment.
    bool happensIn(const Divergence& divergence, const Occurrence& occurrence, Side side) const {
        return occurrence.segment ==
               (divergence.key.empty() ? runs_[side].trace.segments.back().key : divergence.key);
    }

    // The case failed with this very error, or never came back from this command.
    bool speaksForItself(const Divergence& divergence, const Occurrence& occurrence, Side giver) const {
        const Event& event = *occurrence.events[giver];
        const Observation& answer = divergence.of(giver);
        if (!happensIn(divergence, occurrence, giver)) return false;
        if (!event.finished) return wasStopped(answer);
        const std::string& message = event.result.text;
        if (event.code != kTclError || message.empty() || !answer.completed() || answer.code != kTclError) {
            return false;
        }
        return answer.result == message && divergence.of(otherSide(giver)).result != message;
    }

    // Where answers vary no experiment can tell, but an error that only one side printed is a part of the
    // difference whatever else is.
    bool wasPrinted(const Divergence& divergence, const Occurrence& occurrence, Side giver) const {
        constexpr std::size_t kShortestTelling = 12;
        const Event& event = *occurrence.events[giver];
        const std::string& message = event.result.text;
        const bool isPartOfIt = divergence.key.empty() || divergence.key == occurrence.segment;
        if (steady_.contains(divergence.key) || !isPartOfIt) return false;
        const auto prints = [&](Side side) {
            const Observation& answer = divergence.of(side);
            return (answer.output + answer.errorOutput).find(message) != std::string::npos;
        };
        return event.finished && event.code == kTclError && message.size() >= kShortestTelling &&
               prints(giver) && !prints(otherSide(giver));
    }

    bool mayStillExplain(const Occurrence& first) const {
        const std::map<std::string, std::size_t>& positions = runs_.reference.trace.positions;
        return experiments_ < kMostExperiments &&
               std::any_of(open_.begin(), open_.end(), [&](const Divergence* item) {
                   const auto position = item->key.empty() ? positions.end() : positions.find(item->key);
                   return steady_.contains(item->key) &&
                          (position == positions.end() || position->second >= positions.at(first.segment));
               });
    }

    WatchedRun impose(const std::vector<const Occurrence*>& occurrences, Side receiver) {
        WatchPlan plan = plan_;
        for (const Occurrence* occurrence : occurrences) {
            const Event* imposed = occurrence->events[otherSide(receiver)];
            const Event* own = occurrence->events[receiver];
            if (imposed->finished)
                plan.impositions.push_back({occurrence->segment, own, imposed, own->index});
        }
        for (std::size_t i = 0; i < occurrences.size(); ++i) {
            const bool isLast =
                i + 1 == occurrences.size() || occurrences[i + 1]->segment != occurrences[i]->segment;
            if (isLast) addSequel(*occurrences[i], receiver, plan);
        }
        ++experiments_;
        return watcher_.run(receiver, plan);
    }

    // In a loop, an imposed answer leads to values that only the other side has met.
    void addSequel(const Occurrence& last, Side receiver, WatchPlan& plan) const {
        constexpr int kLargestSequel = 2000;
        const Event& imposed = *last.events[otherSide(receiver)];
        const int shift = last.events[receiver]->index - imposed.index;
        for (const Event& event : runs_[otherSide(receiver)].trace.find(last.segment)->events) {
            if (event.site != imposed.site || event.index <= imposed.index || !event.finished ||
                event.code != 0 || event.entered || !event.inputs.empty())
                continue;
            if (event.size && *event.size < kLargestSequel)
                plan.impositions.push_back({last.segment, nullptr, &event, event.index + shift});
        }
    }

    template <typename Test>
    void settle(Cases& causes, const Test& isExplained) {
        const auto explained = std::stable_partition(
            open_.begin(), open_.end(), [&](const Divergence* item) { return !isExplained(*item); });
        causes.insert(causes.end(), explained, open_.end());
        open_.erase(explained, open_.end());
    }

    // The cases that a side never reached stand under whatever stopped its file.
    void addUnreached(Cases& causes) {
        for (const Side side : {Side::Reference, Side::Subject}) {
            const auto stopsFile = [&](const Divergence* item) {
                return item->key.empty() || item == lastStop_[side];
            };
            if (std::none_of(causes.begin(), causes.end(), stopsFile)) continue;
            settle(causes, [&](const Divergence& item) { return item.of(side).status == Status::Missing; });
        }
    }

    void testEach(Suspicion suspicion) {
        for (const Suspect& suspect : suspects_) {
            if (suspect.suspicion != suspicion) continue;
            const std::vector<const Occurrence*> occurrences = standing(suspect);
            if (occurrences.empty()) continue;
            Cases causes;
            settle(causes, [&](const Divergence& item) {
                return std::any_of(occurrences.begin(), occurrences.end(), [&](const Occurrence* occurrence) {
                    return speaksForItself(item, *occurrence, suspect.giver);
                });
            });
            addUnreached(causes);
            std::copy_if(open_.begin(), open_.end(), std::back_inserter(causes), [&](const Divergence* item) {
                return std::any_of(occurrences.begin(), occurrences.end(), [&](const Occurrence* occurrence) {
                    return wasPrinted(*item, *occurrence, suspect.giver);
                });
            });
            if (mayStillExplain(*occurrences.front())) experimentBothWays(suspect, occurrences, causes);
            rule(suspect, occurrences, std::move(causes));
        }
    }

    // A case that fails half-way leaves things behind, and later cases then never reach the suspect. Only
    // bringing that failure about on the other side shows that they follow from it.
    void experimentBothWays(const Suspect& suspect, const std::vector<const Occurrence*>& occurrences,
                            Cases& causes) {
        const auto isPlainValue = [](const Occurrence* occurrence) {
            const Event& a = *occurrence->events.reference;
            const Event& b = *occurrence->events.subject;
            return a.finished && b.finished && a.code == 0 && b.code == 0 && a.resolved == b.resolved;
        };
        const bool mattered = experiment(suspect, suspect.giver, occurrences, causes);
        // A side that is let out of a loop may only hang in it again, later than it is watched.
        const Side receiver = otherSide(suspect.giver);
        const bool stillHangs = std::any_of(open_.begin(), open_.end(), [&](const Divergence* item) {
            return wasStopped(item->of(receiver)) && happensIn(*item, *occurrences.front(), receiver);
        });
        if ((mattered || stillHangs) && mayStillExplain(*occurrences.front()) &&
            std::all_of(occurrences.begin(), occurrences.end(), isPlainValue)) {
            experiment(suspect, receiver, occurrences, causes);
        }
    }

    // Says whether any diverging case ended otherwise for it.
    bool experiment(const Suspect& suspect, Side giver, const std::vector<const Occurrence*>& occurrences,
                    Cases& causes) {
        const Side receiver = otherSide(giver);
        const WatchedRun run = impose(occurrences, receiver);
        const auto answer = [&](const WatchedRun& of, const Divergence& item) {
            return answerFor(of.answers, item.key);
        };
        const bool mattered = std::any_of(open_.begin(), open_.end(), [&](const Divergence* item) {
            return steady_.contains(item->key) &&
                   !endsAlikeFor(*item, answer(run, *item), answer(runs_[receiver], *item));
        });
        settle(causes, [&](const Divergence& item) {
            if (!steady_.contains(item.key)) return false;
            if (endsAlikeFor(item, answer(run, item), answer(runs_[giver], item))) return true;
            return wasStopped(item.of(giver)) &&
                   std::any_of(occurrences.begin(), occurrences.end(), [&](const Occurrence* occurrence) {
                       return happensIn(item, *occurrence, giver) && prolongsLoop(giver, *occurrence, run);
                   });
        });
        addUnreached(causes);
        // One of several causes moves the answer, but not all the way. Some other error is no such move:
        // an answer that is out of place, as a handle would be, leads to those. After its first line, a
        // message may be the trace of another process, with the paths of one run.
        for (const Divergence* item : open_) {
            const Observation moved = answer(run, *item);
            const Observation target = answer(runs_[giver], *item);
            if (steady_.contains(item->key) && !suspect.probes && suspect.suspicion != Suspicion::Setting &&
                moved.completed() && target.completed() && moved.code == target.code &&
                (moved.code != kTclError || item->key.empty() ||
                 firstLineOf(moved.result) == firstLineOf(target.result)) &&
                !endsAlikeFor(*item, moved, answer(runs_[receiver], *item))) {
                causes.push_back(item);
            }
        }
        dismissFollowers(suspect, run, receiver);
        return mattered;
    }

    // The side that hung kept coming back to this site, and its answer sends the other round again too.
    bool prolongsLoop(Side giver, const Occurrence& occurrence, const WatchedRun& run) const {
        const auto visits = [&](const WatchedRun& of) { return visitsIn(of, occurrence).size(); };
        const auto before = visits(runs_[otherSide(giver)]);
        return (visits(run) > before && visits(runs_[giver]) > before) || holdsLoop(giver, occurrence, run);
    }

    // Counts show nothing where the loop is entered so often that both sides fill the window. But the side
    // that hung then never changes its answer, and that answer leads the other side to its next values.
    bool holdsLoop(Side giver, const Occurrence& occurrence, const WatchedRun& run) const {
        const auto laterVisits = [&](const WatchedRun& of, Side side) {
            return visitsIn(of, occurrence, occurrence.events[side]->index + 1);
        };
        const Side receiver = otherSide(giver);
        const auto hanging = laterVisits(runs_[giver], giver);
        const auto before = laterVisits(runs_[receiver], receiver);
        const auto after = laterVisits(run, receiver);
        const auto isSameAnswer = [&](const Event* event) {
            return answersAlike(*event, *occurrence.events[giver]);
        };
        return hanging.size() >= kWindow / 2 && !before.empty() && !after.empty() &&
               std::all_of(hanging.begin(), hanging.end(), isSameAnswer) &&
               after.front()->values == hanging.front()->values &&
               after.front()->values != before.front()->values;
    }

    void dismissFollowers(const Suspect& leader, const WatchedRun& run, Side receiver) {
        std::map<std::tuple<std::string_view, int, int>, const Event*> events;
        for (const Segment& segment : run.trace.segments) {
            for (const Event& event : segment.events) events[{segment.key, event.site, event.index}] = &event;
        }
        for (const Suspect& suspect : suspects_) {
            if (suspect.site == leader.site) continue;
            for (const Occurrence& occurrence : suspect.occurrences) {
                const Event& before = *occurrence.events[receiver];
                const auto found = events.find({occurrence.segment, before.site, before.index});
                if (found == events.end() || !found->second->finished) continue;
                const Event& now = *found->second;
                const Event& other = *occurrence.events[otherSide(receiver)];
                const bool sameValues = (now.values == before.values && now.inputs == before.inputs) ||
                                        (now.values == other.values && now.result == other.result);
                const bool failsAsBefore =
                    now.code == kTclError && before.code == kTclError &&
                    firstLineOf(now.result.comparable) == firstLineOf(before.result.comparable);
                if (sameValues && !now.relayed && !failsAsBefore && !answersAlike(now, before))
                    followers_.insert(&occurrence);
            }
        }
    }

    // Code asks for the version in many places, so the first that matters is found by bisection.
    void testVersions() {
        std::vector<const Suspect*> askers;
        for (const Suspect& suspect : suspects_) {
            if (suspect.suspicion == Suspicion::Version) askers.push_back(&suspect);
        }
        if (askers.empty() || !mayStillExplain(askers.front()->occurrences.front())) return;
        const Side receiver = sideThatFallsShort();
        Cases helped = helpedBy(askers, askers.size(), receiver);
        if (helped.empty()) return;
        std::size_t enough = askers.size();
        for (std::size_t tooFew = 0; tooFew + 1 < enough;) {
            const std::size_t middle = (tooFew + enough) / 2;
            Cases some = helpedBy(askers, middle, receiver);
            (some.empty() ? tooFew : enough) = middle;
            if (!some.empty()) helped = std::move(some);
        }
        Cases causes;
        settle(causes,
               [&](const Divergence& item) { return std::count(helped.begin(), helped.end(), &item) > 0; });
        rule(*askers[enough - 1], standing(*askers[enough - 1]), std::move(causes));
    }

    Side sideThatFallsShort() const {
        const auto failures = [&](Side side) {
            return std::count_if(open_.begin(), open_.end(), [&](const Divergence* item) {
                return !item->of(side).completed() || item->of(side).code == kTclError;
            });
        };
        return failures(Side::Reference) > failures(Side::Subject) ? Side::Reference : Side::Subject;
    }

    Cases helpedBy(const std::vector<const Suspect*>& askers, std::size_t count, Side receiver) {
        std::vector<const Occurrence*> occurrences;
        for (std::size_t i = 0; i < count; ++i) {
            for (const Occurrence& occurrence : askers[i]->occurrences) occurrences.push_back(&occurrence);
        }
        const WatchedRun run = impose(occurrences, receiver);
        const auto progress = [](const Trace& trace) { return trace.segments.size() + trace.files.size(); };
        const bool gotFurther = progress(run.trace) > progress(runs_[receiver].trace);
        Cases helped;
        for (const Divergence* item : open_) {
            const bool wasCutOff = item->key.empty() || item->of(receiver).status == Status::Missing;
            const Observation answer = answerFor(run.answers, item->key);
            const bool agrees = endsAlikeFor(*item, answer, item->of(otherSide(receiver)));
            const bool endsOtherwise = item->key.empty() && item->of(receiver).code == kTclError &&
                                       !endsAlikeFor(*item, answer, item->of(receiver));
            if (steady_.contains(item->key) && (agrees || endsOtherwise || (wasCutOff && gotFurther)))
                helped.push_back(item);
        }
        return helped;
    }

    void rule(const Suspect& suspect, const std::vector<const Occurrence*>& occurrences, Cases causes) {
        const auto telling =
            std::find_if(occurrences.begin(), occurrences.end(), [&](const Occurrence* occurrence) {
                return std::any_of(causes.begin(), causes.end(),
                                   [&](const Divergence* item) { return item->key == occurrence->segment; });
            });
        const Occurrence* fallback = occurrences.empty() ? &suspect.occurrences.front() : occurrences.front();
        conclusions_.push_back(
            {&suspect, telling == occurrences.end() ? fallback : *telling, std::move(causes)});
    }

    Watcher& watcher_;
    const WatchPlan& plan_;
    const Pair<WatchedRun>& runs_;
    const std::vector<Suspect>& suspects_;
    const std::set<std::string>& steady_;
    Cases open_;
    Pair<const Divergence*> lastStop_;  // after which the file may have been given up
    std::set<const Occurrence*> followers_;
    std::vector<Conclusion> conclusions_;
    int experiments_ = 0;
};

}  // namespace

std::vector<Conclusion> testSuspects(Watcher& watcher, const WatchPlan& plan, const Pair<WatchedRun>& runs,
                                     const std::vector<Suspect>& suspects,
                                     const std::vector<Divergence>& divergences,
                                     const std::set<std::string>& steady) {
    return Experiments(watcher, plan, runs, suspects, steady).run(divergences);
}

Observation answerFor(const AnswerMap& answers, const std::string& key) {
    const auto found = answers.find(key);
    return found == answers.end() ? Observation::unfinished(Status::Missing, "") : found->second;
}

bool endsAlike(const Observation& a, const Observation& b) {
    if (wasStopped(a) || wasStopped(b)) return wasStopped(a) == wasStopped(b);
    if (!a.completed()) return a.status == b.status;
    const auto withoutTraces = [](Observation answer) {
        for (std::string* text : {&answer.result, &answer.output, &answer.errorOutput})
            *text = withoutErrorTraces(*text);
        return answer;
    };
    return a == b || withoutTraces(a) == withoutTraces(b);
}

bool endsAlikeFor(const Divergence& divergence, Observation a, const Observation& b) {
    Observation reference = divergence.reference;
    reference.errorCode = divergence.subject.errorCode;
    if (!endsAlike(reference, divergence.subject)) a.errorCode = b.errorCode;
    return endsAlike(a, b);
}

}  // namespace tclconform::locate
