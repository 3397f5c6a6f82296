// A parsed pattern. Options such as -nocase and -line have been worked into its sets and assertions.
#pragma once

#include <cstddef>
#include <deque>

#include "commands/regexp/character_set.h"

namespace feather::core::regexp {

// Whether a part of a pattern takes as much as it can, or as little.
enum class Preference : uint8_t { None, Longest, Shortest };

enum class Assertion : uint8_t {
    TextStart,  // \A: where the search starts
    Start,      // ^: the same, unless that is in the middle of a line
    LineStart,
    End,
    LineEnd,
    WordStart,
    WordEnd,
    WordEdge,
    NotWordEdge,
};

inline constexpr size_t kUnbounded = SIZE_MAX;

struct Node {
    enum class Kind : uint8_t { Set, Assertion, Lookahead, Backreference, Group, Repeat, Sequence, Choice };

    const Node& child() const { return *children.front(); }
    bool isMixed() const { return hasLongest && hasShortest; }

    Kind kind = Kind::Sequence;
    std::vector<const Node*> children;
    CharacterSet set;
    Assertion assertion = Assertion::End;
    bool isNegated = false;  // of a lookahead
    bool isLazy = false;     // of a repeat
    size_t min = 0;          // of a repeat
    size_t max = 0;
    size_t group = 0;                // the number that a group captures or a back-reference names
    const Node* referent = nullptr;  // the group that a back-reference names, unless {0} has dropped it

    // What follows from the above.
    Preference preference = Preference::None;
    bool hasLongest = false;  // here or anywhere inside
    bool hasShortest = false;
    bool hasGroups = false;
    bool hasBackreferences = false;
    bool hasLookahead = false;
    bool isFixedLength = true;
    size_t minLength = 0;
    size_t expandedSize = 1;  // with counted repeats written out
};

using Nodes = std::vector<const Node*>;

// Owns nodes, and works out what follows for each as it is made.
class Tree {
public:
    const Node* set(CharacterSet members);
    const Node* assertion(Assertion which);
    const Node* lookahead(const Node* body, bool isNegated);
    const Node* backreference(size_t number);
    const Node* group(const Node* body, size_t number);
    // A bound without a comma has no preference of its own.
    const Node* repeat(const Node* body, size_t min, size_t max, Preference preference);
    const Node* sequence(Nodes parts);
    const Node* choice(Nodes branches);

private:
    Node& add(Node::Kind kind, Nodes children = {}, Preference preference = Preference::None);

    std::deque<Node> nodes_;
    Nodes groups_;  // by number
};

}  // namespace feather::core::regexp
