// Tcl's rules for choosing among matches, applied with automata. It is asked where a backtracker might
// choose otherwise, or has given up.
//
// The whole match is the longest or the shortest, as the pattern's first quantifier prefers. It is then
// divided from left to right: each piece takes what it prefers of what leaves the rest able to match.
//
// To an automaton a back-reference is any text that its group could match. So where there are some, each
// choice is only a candidate: they are tried in the order of preference until the references hold.
#pragma once

#include <unordered_map>

#include "commands/regexp/automaton.h"

namespace feather::core::regexp {

class Referee {
public:
    Referee(const Node& root, bool ignoresCase) : root_(root), ignoresCase_(ignoresCase) {}

    // Fills in the leftmost match that starts at `start` or later. With back-references, `spans` must have
    // room for every group.
    bool search(const Subject& subject, size_t start, Spans spans);
    // The same for a match that starts right there.
    bool matchAt(const Subject& subject, size_t start, Spans spans);

private:
    // Two nodes that together match what one does.
    struct Split {
        const Node* head;
        const Node* tail;
        Preference preference;  // for the head
    };

    Automaton& scan(const Node& node, Direction direction, size_t from, size_t limit);
    void divide(const Node& node, Span span);
    void divideChoice(const Node& node, Span span);
    Span lastTurn(const Node& repeat, Span span);
    const Split& splitOf(const Node& node);
    void splitSequence(const Node& sequence);
    size_t findBoundary(const Split& split, Span span);
    std::vector<bool> startsOf(const Node& tail, Span span);
    size_t chooseEnd(const Split& split, Span span, const std::vector<bool>& tailStarts, size_t earliest);

    // In backreferences.cpp. Each says whether its node, which an automaton has matched with `span`, fits it.
    std::vector<size_t> endsOf(const Node& node, Span span, Preference preference);
    bool fit(const Node& node, Span span);
    bool fitCopies(const Node& reference, size_t min, size_t max, Span span) const;
    bool fitSplit(const Split& split, Span span);
    bool fitTurns(const Node& repeat, Span span);
    void forgetGroups(const Node& node);

    const Node& root_;
    bool ignoresCase_;
    Tree parts_;
    const Node* unanchored_ = nullptr;
    std::unordered_map<const Node*, Split> splits_;
    std::array<std::unordered_map<const Node*, Automaton>, 2> automata_;  // for each Direction

    const Subject* subject_ = nullptr;
    Spans spans_;
};

}  // namespace feather::core::regexp
