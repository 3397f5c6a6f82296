#include "commands/regexp/tree.h"

#include <algorithm>

namespace feather::core::regexp {

Node& Tree::add(Node::Kind kind, Nodes children, Preference preference) {
    Node& node = nodes_.emplace_back();
    node.kind = kind;
    node.children = std::move(children);
    node.preference = preference;
    node.hasLongest = preference == Preference::Longest;
    node.hasShortest = preference == Preference::Shortest;
    for (const Node* child : node.children) {
        node.expandedSize += child->expandedSize;
        node.hasLookahead |= child->hasLookahead;
        if (kind == Node::Kind::Lookahead) continue;
        if (node.preference == Preference::None) node.preference = child->preference;
        node.hasLongest |= child->hasLongest;
        node.hasShortest |= child->hasShortest;
        node.hasGroups |= child->hasGroups;
        node.hasBackreferences |= child->hasBackreferences;
        node.isFixedLength &= child->isFixedLength;
        node.minLength += child->minLength;
    }
    return node;
}

const Node* Tree::set(CharacterSet members) {
    Node& node = add(Node::Kind::Set);
    node.set = std::move(members);
    node.minLength = 1;
    return &node;
}

const Node* Tree::assertion(Assertion which) {
    Node& node = add(Node::Kind::Assertion);
    node.assertion = which;
    return &node;
}

const Node* Tree::lookahead(const Node* body, bool isNegated) {
    Node& node = add(Node::Kind::Lookahead, {body});
    node.isNegated = isNegated;
    node.hasLookahead = true;
    return &node;
}

const Node* Tree::backreference(size_t number) {
    Node& node = add(Node::Kind::Backreference);
    node.group = number;
    node.isFixedLength = false;
    node.hasBackreferences = true;
    node.referent = number < groups_.size() ? groups_[number] : nullptr;
    if (node.referent != nullptr) node.expandedSize += node.referent->expandedSize;
    return &node;
}

const Node* Tree::group(const Node* body, size_t number) {
    Node& node = add(Node::Kind::Group, {body});
    node.group = number;
    node.hasGroups = true;
    groups_.resize(std::max(groups_.size(), number + 1));
    groups_[number] = &node;
    return &node;
}

const Node* Tree::repeat(const Node* body, size_t min, size_t max, Preference preference) {
    if (max == 0) return sequence({});
    Node& node = add(Node::Kind::Repeat, {body}, preference);
    node.min = min;
    node.max = max;
    node.isLazy = preference == Preference::Shortest;
    node.isFixedLength &= min == max;
    node.minLength *= min;
    node.expandedSize = 1 + body->expandedSize * (max == kUnbounded ? min + 1 : max);
    return &node;
}

const Node* Tree::sequence(Nodes parts) {
    return &add(Node::Kind::Sequence, std::move(parts));
}

const Node* Tree::choice(Nodes branches) {
    if (branches.size() == 1) return branches.front();
    Node& node = add(Node::Kind::Choice, std::move(branches), Preference::Longest);
    node.minLength = node.child().minLength;
    for (const Node* branch : node.children) {
        node.isFixedLength &= branch->minLength == node.minLength;
        node.minLength = std::min(node.minLength, branch->minLength);
    }
    return &node;
}

}  // namespace feather::core::regexp
