#include "locate/suspects.h"

#include <algorithm>
#include <tuple>

#include "locate/vocabulary.h"
#include "support/digest.h"
#include "support/pattern.h"

namespace tclconform::locate {
namespace {

using Events = std::vector<const Event*>;

bool failed(const Event& event) {
    return !event.finished || event.code == kTclError;
}

// The word as it was substituted, so that `$command` is known for what it is.
std::string_view wordOf(const Site& site, const Event& event, std::size_t index) {
    const bool isExpression = site.kind == SiteKind::Condition || site.statement == nullptr ||
                              site.statement->words.back().use == Use::Expression;
    if (isExpression || index >= event.values.size()) return {};
    const std::string_view word = event.values[index].text;
    return index == 0 && word.starts_with("::") ? word.substr(2) : word;
}

bool changesByItself(const SourceFile& file, const Site& site, const Event& event) {
    const std::string_view name = wordOf(site, event, 0);
    const std::string_view second = wordOf(site, event, 1);
    if (name.empty()) return site.span.in(file.text).find("rand(") != std::string_view::npos;
    return isOneOf(name, {"pid", "time", "timerate", "after", "yield", "yieldto", "open", "socket"}) ||
           (name == "clock" && isOneOf(second, {"seconds", "milliseconds", "microseconds", "clicks"})) ||
           (name == "file" && isOneOf(second, {"atime", "mtime", "tempfile", "tempdir"})) ||
           (name == "info" && isOneOf(second, {"cmdcount", "errorstack"}));
}

Suspicion suspicionOf(const Site& site, const Event& event) {
    const std::string_view name = wordOf(site, event, 0);
    const std::string_view second = wordOf(site, event, 1);
    if (failed(event)) {
        return event.result.text.starts_with("can't find package") ? Suspicion::Absence : Suspicion::Ordinary;
    }
    if (site.kind == SiteKind::Version ||
        (site.statement != nullptr && site.kind != SiteKind::Condition && asksForVersion(*site.statement))) {
        return Suspicion::Version;
    }
    const bool describes =
        (name == "package" && isOneOf(second, {"require", "provide", "present", "names", "versions"})) ||
        (name == "info" && isOneOf(second, {"library", "nameofexecutable", "frame", "body", "script"}));
    return describes ? Suspicion::Setting : Suspicion::Ordinary;
}

std::uint64_t hashOfValues(const Event& event) {
    std::string all;
    for (const Logged& value : event.values) all.append(value.comparable).push_back('\0');
    return stableHash(all);
}

bool sameInputs(const Event& a, const Event& b) {
    if (a.resolved != b.resolved && !a.resolved.empty() && !b.resolved.empty()) return true;
    return std::all_of(a.inputs.begin(), a.inputs.end(), [&](const auto& input) {
        const auto other = b.inputs.find(input.first);
        return other == b.inputs.end() || other->second == input.second;
    });
}

// One side could not read a variable that the other could.
bool lacksValues(const Event& event, const Event& other) {
    const auto otherHas = [&](const Logged& value) {
        return std::find(other.values.begin(), other.values.end(), value) != other.values.end();
    };
    if (!event.finished || event.code != kTclError) return false;
    return !event.size || (event.values.size() < other.values.size() &&
                           std::all_of(event.values.begin(), event.values.end(), otherHas));
}

// Whatever should have set a procedure's variable is at fault, and not what finds it missing. Tcl's own
// variables are another matter.
bool missesOwnVariable(const Site& site, const Event& event) {
    static const Pattern kMissing(
        R"(^can't (read|unset) "(?!tcl_|auto_|env\b)\w+(\(.*\))?": no such (variable|element in array)$)");
    return event.code == kTclError && site.script->scope.frame == Frame::Procedure && !event.entered &&
           kMissing.find(event.result.text);
}

// The nth execution with some values goes with the other side's nth execution with those values.
std::vector<Pair<const Event*>> pairUp(const Events& reference, const Events& subject) {
    std::multimap<std::uint64_t, const Event*> waiting;
    for (const Event* event : subject) {
        if (event->size) waiting.emplace(hashOfValues(*event), event);
    }
    std::vector<Pair<const Event*>> pairs;
    for (std::size_t i = 0; i < reference.size(); ++i) {
        const Event* event = reference[i];
        const std::uint64_t hash = hashOfValues(*event);
        const auto match = waiting.lower_bound(hash);
        if (i < subject.size() && (lacksValues(*event, *subject[i]) || lacksValues(*subject[i], *event))) {
            pairs.push_back({event, subject[i]});
        } else if (event->size && match != waiting.end() && match->first == hash) {
            pairs.push_back({event, match->second});
            waiting.erase(match);
        }
    }
    return pairs;
}

class Search {
public:
    explicit Search(const Sources& sources) : sources_(sources) {}

    void add(const Pair<const Segment*>& segments) {
        std::map<int, Pair<Events>> bySite;
        for (const Side side : {Side::Reference, Side::Subject}) {
            for (const Event& event : segments[side]->events) bySite[event.site][side].push_back(&event);
        }
        for (const auto& [site, events] : bySite) {
            for (const Pair<const Event*>& pair : pairUp(events.reference, events.subject)) {
                if (!answersAlike(*pair.reference, *pair.subject) &&
                    sameInputs(*pair.reference, *pair.subject)) {
                    consider(site, pair, segments);
                }
            }
        }
    }

    std::vector<Suspect> finish(const Trace& reference) {
        std::vector<Suspect> suspects;
        for (auto& [key, suspect] : suspects_) suspects.push_back(std::move(suspect));
        const auto moment = [&](const Suspect& suspect) {
            const Occurrence& first = suspect.occurrences.front();
            const Event& event = *first.events.reference;
            return std::tuple(reference.positions.at(first.segment), !event.finished, event.order,
                              suspect.site);
        };
        std::sort(suspects.begin(), suspects.end(),
                  [&](const Suspect& a, const Suspect& b) { return moment(a) < moment(b); });
        return suspects;
    }

private:
    // Whether the answer is the command's own, and not that of the user's code inside it.
    static bool isOwn(const Site& site, const Event& event, const Segment& segment) {
        if (!event.finished) {
            const bool holdsCode = site.statement != nullptr && site.statement->holdsCode();
            // These wait for another process, or for an event, and what is at fault is whatever never came.
            const bool waits =
                isOneOf(wordOf(site, event, 0), {"exec", "read", "gets", "close", "chan", "vwait"});
            return event.size && &event == &segment.events.back() && !holdsCode && !waits;
        }
        if (event.relayed) return false;
        return !event.entered || (event.code == kTclError && wordOf(site, event, 0) == "package");
    }

    void consider(int number, const Pair<const Event*>& pair, const Pair<const Segment*>& segments) {
        const SourceFile* file = sources_.fileOf(number);
        if (file == nullptr) return;
        const Site& site = file->site(number);
        const auto own = [&](Side side) { return isOwn(site, *pair[side], *segments[side]); };
        const auto blamed = [&](Side side) { return failed(*pair[side]) && own(side); };
        Side giver = blamed(Side::Subject) ? Side::Subject : Side::Reference;
        if (!blamed(giver)) {
            const bool plain = pair.reference->code == 0 && pair.subject->code == 0 &&
                               pair.reference->finished && pair.subject->finished &&
                               (own(Side::Reference) || own(Side::Subject));
            if (!plain || changesByItself(*file, site, *pair.subject)) return;
            // A variable can be made a namespace's own, but not the other way round.
            giver = pair.reference->resolved.size() > pair.subject->resolved.size() ? Side::Reference
                                                                                    : Side::Subject;
            if (!own(giver)) giver = otherSide(giver);
        }
        const Event& event = *pair[giver];
        if (pair[otherSide(giver)]->code != kTclError && missesOwnVariable(site, event)) return;
        const Suspicion suspicion = suspicionOf(site, event);
        Suspect& suspect = suspects_[{number, giver, suspicion}];
        suspect.site = number;
        suspect.giver = giver;
        suspect.suspicion = suspicion;
        const std::string_view name = wordOf(site, event, 0);
        suspect.probes =
            !failed(event) && isOneOf(name, {"info", "package", "namespace", "catch", "auto_execok"});
        suspect.occurrences.push_back({segments.reference->key, pair});
    }

    const Sources& sources_;
    std::map<std::tuple<int, Side, Suspicion>, Suspect> suspects_;
};

}  // namespace

bool answersAlike(const Event& a, const Event& b) {
    const bool resolvedAlike = a.resolved == b.resolved || a.resolved.empty() || b.resolved.empty();
    return a.finished == b.finished && a.code == b.code && a.result == b.result && a.outputs == b.outputs &&
           a.errorCode == b.errorCode && resolvedAlike;
}

std::vector<Suspect> findSuspects(const Pair<WatchedRun>& runs, const Sources& sources) {
    Search search(sources);
    for (const Segment& segment : runs.reference.trace.segments) {
        if (const Segment* other = runs.subject.trace.find(segment.key)) search.add({&segment, other});
    }
    return search.finish(runs.reference.trace);
}

}  // namespace tclconform::locate
