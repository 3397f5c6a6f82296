// Tcl's rules for choosing among matches, applied with automata. It is asked where a backtracker might
// choose otherwise, or has given up. The pattern must have no back-references.
//
// The whole match is the longest or the shortest, as the pattern's first quantifier prefers. It is then
// divided from left to right: each piece takes what it prefers of what leaves the rest able to match.
#pragma once

#include <unordered_map>

#include "commands/regexp/automaton.h"

namespace feather::core::regexp {

class Referee {
public:
    explicit Referee(const Node& root) : root_(root) {}

    // Where the leftmost match starts.
    std::optional<size_t> findStart(const Subject& subject);
    // Fills in the match that starts at `start`, if there is one.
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

    const Node& root_;
    Tree parts_;
    const Node* unanchored_ = nullptr;
    std::unordered_map<const Node*, Split> splits_;
    std::array<std::unordered_map<const Node*, Automaton>, 2> automata_;  // for each Direction

    const Subject* subject_ = nullptr;
    Spans spans_;
};

}  // namespace feather::core::regexp
