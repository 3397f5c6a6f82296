// The proof covers a pattern that is a deterministic head followed by a flat tail, either maybe empty.
//
// In the head, the next character decides each choice, so all matches from one start take the same way
// through it, as far as they go. In the tail, each item has a fixed length or repeats a single character.
// Given two ways through such items, taking the later (or earlier) of their boundaries at each item is a
// way too; so one way is longest (or shortest) at every boundary, and both engines take it, provided
// that all the items that have a real choice want the same.
#include "commands/regexp/agreement.h"

#include <algorithm>

#include "value/memory.h"

namespace feather::core::regexp {

namespace {

// How some part of a pattern may begin. All characters beyond ASCII count as one.
struct Opening {
    void include(const Opening& other) {
        ascii |= other.ascii;
        hasWide |= other.hasWide;
        mayBeEmpty |= other.mayBeEmpty;
    }
    Opening followedBy(const Opening& next) const {
        if (!mayBeEmpty) return *this;
        return {ascii | next.ascii, hasWide || next.hasWide, next.mayBeEmpty};
    }
    bool overlaps(const Opening& other) const {
        return (ascii & other.ascii).any() || (hasWide && other.hasWide);
    }

    AsciiSet ascii;
    bool hasWide = false;
    bool mayBeEmpty = false;
};

constexpr Opening kEmptyOpening = {{}, false, true};

// Whether every match of `node` sets all its groups. If not, a backtracker that repeats it keeps what
// earlier turns captured, and Tcl does not.
bool setsAllGroups(const Node& node) {
    checkStack();
    if (!node.hasGroups) return true;
    if (node.kind == Node::Kind::Choice || (node.kind == Node::Kind::Repeat && node.min == 0)) return false;
    return std::all_of(node.children.begin(), node.children.end(),
                       [](const Node* child) { return setsAllGroups(*child); });
}

bool keepsStaleGroups(const Node& node) {
    checkStack();
    if (!node.hasGroups) return false;
    if (node.kind == Node::Kind::Repeat && node.max > 1) return !setsAllGroups(node.child());
    return std::any_of(node.children.begin(), node.children.end(),
                       [](const Node* child) { return keepsStaleGroups(*child); });
}

class AgreementProof {
public:
    AgreementProof(Preference overall, bool isForAscii) : overall_(overall), isForAscii_(isForAscii) {}

    // Visits the items from right to left. `isFree` says that an item here may be part of the tail:
    // all that encloses it are groups with the overall preference.
    bool holdsFor(const Node& node, Opening next, bool isFree) {
        checkStack();
        if (node.isFixedLength) return true;
        if (node.kind == Node::Kind::Choice) return holdsForChoice(node, next);
        if (node.kind == Node::Kind::Repeat) return holdsForRepeat(node, next, isFree);
        for (auto part = node.children.rbegin(); part != node.children.rend(); ++part) {
            if (!holdsFor(**part, next, isFree && node.preference == overall_)) return false;
            next = openingOf(**part).followedBy(next);
        }
        return true;
    }

private:
    bool holdsForRepeat(const Node& node, const Opening& next, bool isFree) {
        const Node& body = node.child();
        if (body.minLength == 0) return false;
        const Opening again = openingOf(body);
        const bool agrees = node.preference == overall_;
        const bool isForced = node.min == node.max || (!again.overlaps(next) && (agrees || !next.mayBeEmpty));
        if (body.minLength == 1 && body.isFixedLength && !body.hasGroups) {
            return isForced || (isFree && agrees && !isInHead_);
        }
        isInHead_ = true;
        Opening afterBody = next;
        if (node.max > 1) afterBody.include(again);
        return isForced && holdsFor(body, afterBody, false);
    }

    bool holdsForChoice(const Node& node, const Opening& next) {
        isInHead_ = true;
        Opening taken;
        bool hasEmptyBranch = false;
        for (const Node* branch : node.children) {
            const Opening opening = openingOf(*branch).followedBy(next);
            // A branch that may end the match has to be the last resort.
            if (taken.overlaps(opening) || taken.mayBeEmpty || (hasEmptyBranch && branch->minLength == 0) ||
                (opening.mayBeEmpty && overall_ != Preference::Longest) || !holdsFor(*branch, next, false)) {
                return false;
            }
            taken.include(opening);
            hasEmptyBranch |= branch->minLength == 0;
        }
        return true;
    }

    // Assertions are taken to pass, which can only make choices seem less clear.
    Opening openingOf(const Node& node) const {
        checkStack();
        switch (node.kind) {
            case Node::Kind::Set:
                return {node.set.asciiMembers(), !isForAscii_ && node.set.mayHaveWideMembers()};
            case Node::Kind::Lookahead: return kEmptyOpening;
            case Node::Kind::Choice: {
                Opening opening;
                for (const Node* branch : node.children) opening.include(openingOf(*branch));
                return opening;
            }
            default: break;
        }
        Opening opening = kEmptyOpening;
        for (const Node* part : node.children) {
            if (opening.mayBeEmpty) opening = opening.followedBy(openingOf(*part));
        }
        opening.mayBeEmpty = node.minLength == 0;
        return opening;
    }

    Preference overall_;
    bool isForAscii_;
    bool isInHead_ = false;
};

}  // namespace

bool backtrackingAgrees(const Node& root, bool isForAscii) {
    return !keepsStaleGroups(root) &&
           AgreementProof(root.preference, isForAscii).holdsFor(root, kEmptyOpening, true);
}

}  // namespace feather::core::regexp
