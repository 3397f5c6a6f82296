#include "commands/regexp/automaton.h"

#include <algorithm>

#include "value/alarm.h"
#include "value/unicode.h"

namespace feather::core::regexp {

Automaton::Automaton(const Node& node, Direction direction)
    : direction_(direction),
      hasLookahead_(node.hasLookahead),
      states_(1),
      firstState_(addStates(node, kAccept)) {
    forgetRows();
}

uint32_t Automaton::addState(State state) {
    checkValueSize(states_.size(), sizeof state);
    states_.push_back(state);
    return states_.size() - 1;
}

// Gives the state from which matching `node` leads to `next`.
uint32_t Automaton::addStates(const Node& node, uint32_t next) {
    checkStack();
    const Nodes& parts = node.children;
    switch (node.kind) {
        case Node::Kind::Repeat: return addRepeatStates(node, next);
        case Node::Kind::Group:
        case Node::Kind::Sequence:
            for (size_t i = 0; i < parts.size(); ++i) {
                next = addStates(*parts[direction_ == Direction::Backward ? i : parts.size() - 1 - i], next);
            }
            return next;
        case Node::Kind::Choice: {
            uint32_t entry = addStates(*parts[0], next);
            for (size_t i = 1; i < parts.size(); ++i)
                entry = addState({nullptr, entry, addStates(*parts[i], next)});
            return entry;
        }
        case Node::Kind::Backreference: {
            const bool wasInReferent = std::exchange(isInReferent_, true);
            const uint32_t entry = node.referent != nullptr ? addStates(*node.referent, next) : next;
            isInReferent_ = wasInReferent;
            return entry;
        }
        case Node::Kind::Set: return addState({&node, next, 0});
        // What stood around a group's text says nothing of what stands around a copy of it.
        default: return isInReferent_ ? next : addState({&node, next, 0});
    }
}

uint32_t Automaton::addRepeatStates(const Node& node, uint32_t next) {
    uint32_t entry = next;
    if (node.max == kUnbounded) {
        entry = addState({nullptr, next, 0});
        const uint32_t body = addStates(node.child(), entry);
        states_[entry].otherNext = body;
    } else {
        for (size_t i = node.min; i < node.max; ++i)
            entry = addState({nullptr, next, addStates(node.child(), entry)});
    }
    for (size_t i = 0; i < node.min; ++i) entry = addStates(node.child(), entry);
    return entry;
}

Automaton::Side Automaton::sideOf(char32_t character) {
    if (character == '\n') return Side::Newline;
    return isInClass(character, CharacterClass::Word) ? Side::Word : Side::Other;
}

Automaton::Side Automaton::sideAt(size_t offset, Direction direction) const {
    const std::string_view text = subject_->text;
    if (direction == Direction::Forward)
        return offset == text.size() ? Side::Edge : sideOf(nextCharacter(text, offset));
    if (offset > 0) return sideOf(previousCharacter(text, offset));
    return subject_->startsLine ? Side::Edge : Side::MidLineEdge;
}

bool Automaton::holds(Assertion assertion, Side left, Side right) {
    switch (assertion) {
        case Assertion::TextStart: return left == Side::Edge || left == Side::MidLineEdge;
        case Assertion::Start: return left == Side::Edge;
        case Assertion::LineStart: return left == Side::Edge || left == Side::Newline;
        case Assertion::End: return right == Side::Edge;
        case Assertion::LineEnd: return right == Side::Edge || right == Side::Newline;
        case Assertion::WordStart: return left != Side::Word && right == Side::Word;
        case Assertion::WordEnd: return left == Side::Word && right != Side::Word;
        case Assertion::WordEdge: return (left == Side::Word) != (right == Side::Word);
        case Assertion::NotWordEdge: return (left == Side::Word) == (right == Side::Word);
    }
    return false;
}

void Automaton::forgetRows() {
    rowNumbers_.clear();
    rows_.assign(1, {});
    wideSteps_.clear();
    firstRows_ = {};
    rememberedBytes_ = 0;
}

uint16_t Automaton::rowOf(Configuration configuration) {
    if (configuration.first.empty()) return kDeadRow;
    const auto [entry, isNew] = rowNumbers_.try_emplace(std::move(configuration), rows_.size());
    if (isNew) {
        rows_.push_back({&entry->first, {}, {}});
        rememberedBytes_ += sizeof(Row) + entry->first.first.size() * sizeof(uint32_t);
    }
    return entry->second;
}

void Automaton::begin(const Subject& subject, size_t from, size_t limit) {
    pollLimits();
    forgetAnswers();
    restart(subject, from, limit);
}

void Automaton::forgetAnswers() {
    for (auto& [body, lookahead] : lookaheads_) {
        lookahead.answers.clear();
        lookahead.automaton->forgetAnswers();
    }
}

void Automaton::restart(const Subject& subject, size_t from, size_t limit) {
    subject_ = &subject;
    offset_ = from;
    limit_ = limit;
    const Side behind =
        sideAt(from, direction_ == Direction::Forward ? Direction::Backward : Direction::Forward);
    uint16_t& first = firstRows_[static_cast<size_t>(behind)];
    if (first == kDeadRow) first = rowOf({{firstState_}, behind});
    row_ = first;
}

std::optional<size_t> Automaton::next() {
    while (row_ != kDeadRow) {
        const size_t place = offset_;
        if (place % 4096 == 0) pollLimits();
        const Step step = takeStep();
        row_ = place == limit_ ? kDeadRow : step.target;
        if (step.acceptsBefore) return place;
    }
    return std::nullopt;
}

// Whether the node has matched at a place may depend on the character ahead, so a step tells both.
inline Automaton::Step Automaton::takeStep() {
    const std::string_view text = subject_->text;
    const bool isForward = direction_ == Direction::Forward;
    if (offset_ == (isForward ? text.size() : 0)) {
        if (!isForward && !subject_->startsLine) return workOutStep(std::nullopt);
        if (rows_[row_].atEdge.isKnown) return rows_[row_].atEdge;
        const Step step = workOutStep(std::nullopt);
        return rows_[row_].atEdge = step;
    }

    size_t beyond = offset_;
    const char32_t character = isForward ? nextCharacter(text, beyond) : previousCharacter(text, beyond);
    Step step = character < 0x80 ? rows_[row_].steps[character] : takeWideStep(character);
    if (character < 0x80 && !step.isKnown) [[unlikely]] {
        step = workOutStep(character);
        rows_[row_].steps[character] = step;
    }
    offset_ = beyond;
    return step;
}

Automaton::Step Automaton::takeWideStep(char32_t character) {
    constexpr size_t kSlots = 512;
    const auto slot = [&]() -> WideStep& {
        wideSteps_.resize(kSlots);
        return wideSteps_[(character + row_ * size_t{67}) % kSlots];
    };
    if (const WideStep& known = slot();
        known.step.isKnown && known.character == character && known.row == row_)
        return known.step;
    const Step step = workOutStep(character);  // which may number the rows anew
    slot() = {character, row_, step};
    return step;
}

Automaton::Step Automaton::workOutStep(std::optional<char32_t> character) {
    constexpr size_t kMostRememberedBytes = 512 * 1024;
    pollLimits();
    const Configuration current = *rows_[row_].configuration;
    if (rememberedBytes_ > kMostRememberedBytes) {
        forgetRows();
        row_ = rowOf(current);
    }

    const Side ahead = sideAt(offset_, direction_);
    std::vector<bool> isSeen(states_.size());
    std::vector<uint32_t> reached;
    for (std::vector<uint32_t> pending = current.first; !pending.empty();) {
        const uint32_t number = pending.back();
        pending.pop_back();
        if (isSeen[number]) continue;
        isSeen[number] = true;
        const State& state = states_[number];
        if (state.test == nullptr) {
            if (number != kAccept) pending.insert(pending.end(), {state.next, state.otherNext});
        } else if (state.test->kind == Node::Kind::Set) {
            if (character && state.test->set.contains(*character)) reached.push_back(state.next);
        } else if (passes(*state.test, current.second, ahead)) {
            pending.push_back(state.next);
        }
    }
    std::sort(reached.begin(), reached.end());
    reached.erase(std::unique(reached.begin(), reached.end()), reached.end());
    return {!hasLookahead_, isSeen[kAccept], rowOf({std::move(reached), ahead})};
}

bool Automaton::passes(const Node& test, Side behind, Side ahead) {
    if (test.kind == Node::Kind::Lookahead) return matchesAhead(test.child()) != test.isNegated;
    return direction_ == Direction::Forward ? holds(test.assertion, behind, ahead)
                                            : holds(test.assertion, ahead, behind);
}

bool Automaton::matchesAhead(const Node& body) {
    checkStack();
    if (!lookaheads_.contains(&body)) {
        lookaheads_.emplace(&body, Lookahead{std::make_unique<Automaton>(body, Direction::Forward), {}});
    }
    auto& [automaton, answers] = lookaheads_[&body];
    if (const auto known = answers.find(offset_); known != answers.end()) return known->second;
    automaton->restart(*subject_, offset_, subject_->text.size());
    const bool matches = automaton->next().has_value();
    if (body.hasLookahead) answers[offset_] = matches;
    return matches;
}

}  // namespace feather::core::regexp
