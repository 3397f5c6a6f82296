#include "commands/regexp/referee.h"

#include <algorithm>

#include "value/unicode.h"

namespace feather::core::regexp {

namespace {

size_t oneFewer(size_t count) {
    return count == 0 || count == kUnbounded ? count : count - 1;
}

// When a match is divided, {1,1} has no say.
Preference piecePreference(const Node& piece) {
    const bool isOnce = piece.kind == Node::Kind::Repeat && piece.min == 1 && piece.max == 1;
    return isOnce ? piece.child().preference : piece.preference;
}

}  // namespace

Automaton& Referee::scan(const Node& node, Direction direction, size_t from, size_t limit) {
    Automaton& automaton =
        automata_[static_cast<size_t>(direction)].try_emplace(&node, node, direction).first->second;
    automaton.begin(*subject_, from, limit);
    return automaton;
}

bool Referee::search(const Subject& subject, size_t start, Spans spans) {
    subject_ = &subject;
    if (unanchored_ == nullptr) {
        CharacterSet anything;
        anything.negate();
        unanchored_ =
            parts_.sequence({parts_.repeat(parts_.set(anything), 0, kUnbounded, Preference::None), &root_});
    }
    const size_t size = subject.text.size();
    if (!scan(*unanchored_, Direction::Forward, start, size).next()) return false;
    if (spans.empty()) return true;
    while (!matchAt(subject, start, spans)) {
        if (start == size) return false;
        nextCharacter(subject.text, start);
    }
    return true;
}

bool Referee::matchAt(const Subject& subject, size_t start, Spans spans) {
    subject_ = &subject;
    spans_ = spans;
    if (root_.hasBackreferences) {
        for (const size_t end : endsOf(root_, {start, subject.text.size()}, root_.preference)) {
            std::fill(spans.begin(), spans.end(), Span{});
            spans[0] = {start, end};
            if (fit(root_, spans[0])) return true;
        }
        return false;
    }
    Automaton& whole = scan(root_, Direction::Forward, start, subject.text.size());
    std::optional<size_t> end = whole.next();
    if (!end) return false;
    if (root_.preference != Preference::Shortest) {
        while (const std::optional<size_t> later = whole.next()) end = later;
    }
    std::fill(spans.begin(), spans.end(), Span{});
    spans[0] = {start, *end};
    if (spans.size() > 1) divide(root_, spans[0]);
    return true;
}

// Sets the groups of `node`, which is known to match exactly `span`.
void Referee::divide(const Node& node, Span span) {
    checkStack();
    if (!node.hasGroups) return;
    if (node.kind == Node::Kind::Choice) return divideChoice(node, span);
    if (node.kind == Node::Kind::Repeat && node.min == 0) {
        if (span.start != span.end) divide(node.child(), lastTurn(node, span));
        return;
    }
    if (node.kind != Node::Kind::Repeat && node.children.size() == 1) {
        if (node.kind == Node::Kind::Group && node.group < spans_.size()) spans_[node.group] = span;
        return divide(node.child(), span);
    }
    const Split& split = splitOf(node);
    const size_t boundary = findBoundary(split, span);
    if (node.kind == Node::Kind::Sequence) divide(*split.head, {span.start, boundary});
    divide(*split.tail, {boundary, span.end});
}

void Referee::divideChoice(const Node& node, Span span) {
    for (const Node* branch : node.children) {
        Automaton& ends = scan(*branch, Direction::Forward, span.start, span.end);
        while (const std::optional<size_t> end = ends.next()) {
            if (*end == span.end) return divide(*branch, span);
        }
    }
}

// A repeat that may be skipped is cut into turns that are not empty, from the left.
Span Referee::lastTurn(const Node& repeat, Span span) {
    std::vector<bool> tailStarts;
    for (const Node* rest = &repeat; rest->max > 1;) {
        const Split& split = splitOf(*rest);
        if (tailStarts.empty() || split.tail != rest) tailStarts = startsOf(*split.tail, span);
        const size_t end = chooseEnd(split, span, tailStarts, span.start + 1);
        if (end == span.end) break;
        span.start = end;
        rest = split.tail;
    }
    return span;
}

const Referee::Split& Referee::splitOf(const Node& node) {
    if (const auto known = splits_.find(&node); known != splits_.end()) return known->second;
    if (node.kind == Node::Kind::Sequence) {
        splitSequence(node);
        return splits_[&node];
    }
    const Node* body = &node.child();
    const bool staysTheSame = node.min == 0 && node.max == kUnbounded;
    const Node* others =
        staysTheSame ? &node : parts_.repeat(body, oneFewer(node.min), oneFewer(node.max), node.preference);
    // In a repeat that must be taken, the last turn gets what all the others together leave.
    return splits_[&node] =
               node.min == 0 ? Split{body, others, body->preference} : Split{others, body, node.preference};
}

// Neighbours that have no groups, and whose preferences do not clash, count as one piece.
void Referee::splitSequence(const Node& sequence) {
    Nodes pieces;
    Nodes run;
    Preference runPreference = Preference::None;
    for (const Node* part : sequence.children) {
        const bool clashes =
            part->isMixed() || (runPreference != Preference::None && part->preference != Preference::None &&
                                part->preference != runPreference);
        if (!part->hasGroups && !part->hasBackreferences && !clashes) {
            run.push_back(part);
            if (runPreference == Preference::None) runPreference = part->preference;
            continue;
        }
        if (!run.empty()) pieces.push_back(parts_.sequence(std::exchange(run, {})));
        pieces.push_back(part);
        runPreference = Preference::None;
    }
    if (!run.empty()) pieces.push_back(parts_.sequence(run));

    const Node* tail = pieces.back();
    for (size_t i = pieces.size() - 1; i-- > 0;) {
        const Split split = {pieces[i], tail, piecePreference(*pieces[i])};
        tail = i == 0 ? &sequence : parts_.sequence({split.head, split.tail});
        splits_[tail] = split;
    }
}

size_t Referee::findBoundary(const Split& split, Span span) {
    if (subject_->isAscii && split.head->isFixedLength) return span.start + split.head->minLength;
    if (subject_->isAscii && split.tail->isFixedLength) return span.end - split.tail->minLength;
    return chooseEnd(split, span, startsOf(*split.tail, span), span.start);
}

// For each distance back from the end of `span`, whether `tail` matches from there to that end.
std::vector<bool> Referee::startsOf(const Node& tail, Span span) {
    std::vector<bool> starts(span.end - span.start + 1);
    Automaton& backward = scan(tail, Direction::Backward, span.end, span.start);
    while (const std::optional<size_t> start = backward.next()) starts[span.end - *start] = true;
    return starts;
}

size_t Referee::chooseEnd(const Split& split, Span span, const std::vector<bool>& tailStarts,
                          size_t earliest) {
    size_t chosen = span.end;
    Automaton& ends = scan(*split.head, Direction::Forward, span.start, span.end);
    while (const std::optional<size_t> end = ends.next()) {
        if (*end < earliest || !tailStarts[span.end - *end]) continue;
        chosen = *end;
        if (split.preference == Preference::Shortest) break;
    }
    return chosen;
}

}  // namespace feather::core::regexp
