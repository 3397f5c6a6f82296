// The half of Referee that divides a match among parts that have back-references.
#include <algorithm>
#include <set>

#include "commands/regexp/referee.h"
#include "value/alarm.h"
#include "value/unicode.h"

namespace feather::core::regexp {

// The places in `span` where `node` can end, the preferred first.
std::vector<size_t> Referee::endsOf(const Node& node, Span span, Preference preference) {
    std::vector<size_t> ends;
    Automaton& automaton = scan(node, Direction::Forward, span.start, span.end);
    while (const std::optional<size_t> end = automaton.next()) ends.push_back(*end);
    checkValueSize(ends.size(), sizeof(size_t));
    if (preference != Preference::Shortest) std::reverse(ends.begin(), ends.end());
    return ends;
}

bool Referee::fit(const Node& node, Span span) {
    checkStack();
    pollLimits();
    if (!node.hasBackreferences) {
        divide(node, span);
        return true;
    }
    switch (node.kind) {
        case Node::Kind::Backreference: return fitCopies(node, 1, 1, span);
        case Node::Kind::Repeat:
            if (node.child().kind == Node::Kind::Backreference)
                return fitCopies(node.child(), node.min, node.max, span);
            return fitTurns(node, span);
        case Node::Kind::Choice:
            return std::any_of(node.children.begin(), node.children.end(), [&](const Node* branch) {
                const std::vector<size_t> ends = endsOf(*branch, span, Preference::Longest);
                return !ends.empty() && ends[0] == span.end && fit(*branch, span);
            });
        default:
            if (node.children.size() > 1) return fitSplit(splitOf(node), span);
            if (node.kind == Node::Kind::Group) spans_[node.group] = span;
            return fit(node.child(), span);
    }
}

bool Referee::fitCopies(const Node& reference, size_t min, size_t max, Span span) const {
    const Span group = spans_[reference.group];
    if (!group.isSet()) return false;
    if (group.start == group.end) return span.start == span.end;
    const std::string_view original = subject_->text.substr(group.start, group.end - group.start);
    const std::string_view text = subject_->text.substr(0, span.end);
    size_t copies = 0;
    for (size_t at = span.start; at < span.end; ++copies) {
        for (size_t inOriginal = 0; inOriginal < original.size();) {
            if (at == span.end) return false;
            const char32_t wanted = nextCharacter(original, inOriginal);
            const char32_t found = nextCharacter(text, at);
            if (found != wanted && !(ignoresCase_ && toLower(found) == toLower(wanted))) return false;
        }
    }
    return copies >= min && copies <= max;
}

// As in Tcl, what the last attempt captured stays, even if it failed and another branch matches.
bool Referee::fitSplit(const Split& split, Span span) {
    const std::vector<bool> tailStarts = startsOf(*split.tail, span);
    for (const size_t middle : endsOf(*split.head, span, split.preference)) {
        if (!tailStarts[span.end - middle]) continue;
        forgetGroups(*split.head);
        forgetGroups(*split.tail);
        if (fit(*split.head, {span.start, middle}) && fit(*split.tail, {middle, span.end})) return true;
    }
    return false;
}

// A search for turns, depth first. One is empty only to make up the least number.
bool Referee::fitTurns(const Node& repeat, Span span) {
    if (span.start == span.end && repeat.min == 0) return true;
    struct Turn {
        size_t start;
        std::vector<size_t> ends;  // those still to try, the next last
    };
    const Node& body = repeat.child();
    std::vector<Turn> turns;
    std::set<std::pair<size_t, size_t>> visited;  // places, with the count of turns as far as that matters
    const auto beginTurn = [&](size_t start) {
        const size_t count = repeat.max == kUnbounded ? std::min(turns.size(), repeat.min) : turns.size();
        if (turns.size() == repeat.max || !visited.emplace(start, count).second) return;
        checkValueSize(visited.size(), 128);
        turns.push_back({start, endsOf(body, {start, span.end}, body.preference)});
        std::reverse(turns.back().ends.begin(), turns.back().ends.end());
    };
    for (beginTurn(span.start); !turns.empty();) {
        if (turns.back().ends.empty()) {
            turns.pop_back();
            continue;
        }
        const Span turn{turns.back().start, turns.back().ends.back()};
        turns.back().ends.pop_back();
        if (turn.start == turn.end && turns.size() > repeat.min) continue;
        forgetGroups(body);
        if (!fit(body, turn)) continue;
        if (turn.end == span.end && turns.size() >= repeat.min) return true;
        beginTurn(turn.end);
    }
    return false;
}

void Referee::forgetGroups(const Node& node) {
    checkStack();
    if (!node.hasGroups) return;
    if (node.kind == Node::Kind::Group) spans_[node.group] = {};
    for (const Node* child : node.children) forgetGroups(*child);
}

}  // namespace feather::core::regexp
