// Finds every place where a part of a pattern can end, given where it starts (or, run backwards, the
// reverse), in one pass. It is a nondeterministic automaton whose sets of states, and the steps between
// them, are remembered as they are met. A back-reference stands for any text that its group could match.
#pragma once

#include <array>
#include <map>
#include <memory>
#include <optional>

#include "commands/regexp/subject.h"
#include "commands/regexp/tree.h"

namespace feather::core::regexp {

enum class Direction : bool { Forward, Backward };

class Automaton {
public:
    Automaton(const Node& node, Direction direction);

    // Begins a scan that goes no further than `limit`. The subject must outlast it.
    void begin(const Subject& subject, size_t from, size_t limit);
    // The next place where the node has matched, nearest first.
    std::optional<size_t> next();

private:
    // What lies on one side of a place, as far as assertions care.
    enum class Side : uint8_t { Edge, MidLineEdge, Newline, Word, Other };

    struct State {
        const Node* test;  // a set, an assertion or a lookahead; null for a fork, and for acceptance
        uint32_t next;
        uint32_t otherNext;
    };
    // The states that the last character led to, and its Side.
    using Configuration = std::pair<std::vector<uint32_t>, Side>;
    struct Step {
        bool isKnown : 1;
        bool acceptsBefore : 1;
        uint16_t target : 14;
    };
    struct Row {
        const Configuration* configuration;
        std::array<Step, 128> steps;  // for each ASCII character
        Step atEdge;
    };
    struct WideStep {
        char32_t character;
        uint16_t row;
        Step step;
    };
    struct Lookahead {
        std::unique_ptr<Automaton> automaton;
        std::map<size_t, bool> answers;  // kept only where lookaheads nest, or time would be exponential
    };

    static constexpr uint32_t kAccept = 0;
    static constexpr uint16_t kDeadRow = 0;

    uint32_t addStates(const Node& node, uint32_t next);
    uint32_t addRepeatStates(const Node& node, uint32_t next);
    uint32_t addState(State state);

    static Side sideOf(char32_t character);
    static bool holds(Assertion assertion, Side left, Side right);
    Side sideAt(size_t offset, Direction direction) const;
    void forgetRows();
    uint16_t rowOf(Configuration configuration);
    Step takeStep();
    Step takeWideStep(char32_t character);
    Step workOutStep(std::optional<char32_t> character);
    bool passes(const Node& test, Side behind, Side ahead);
    bool matchesAhead(const Node& body);
    void forgetAnswers();
    void restart(const Subject& subject, size_t from, size_t limit);

    Direction direction_;
    bool hasLookahead_;
    bool isInReferent_ = false;  // while states are added
    std::vector<State> states_;
    uint32_t firstState_;
    std::map<const Node*, Lookahead> lookaheads_;

    std::map<Configuration, uint16_t> rowNumbers_;
    std::vector<Row> rows_;
    std::vector<WideStep> wideSteps_;      // the latest for each hash; empty until a character is not ASCII
    std::array<uint16_t, 5> firstRows_{};  // for each Side, once known
    size_t rememberedBytes_ = 0;

    const Subject* subject_ = nullptr;
    size_t offset_ = 0;
    size_t limit_ = 0;
    uint16_t row_ = kDeadRow;
};

}  // namespace feather::core::regexp
