#include "commands/list/ordering.h"

#include "value/number.h"
#include "value/text.h"
#include "value/unicode.h"

namespace feather::core {

namespace {

bool hasDigitAt(std::string_view text, size_t offset) {
    return offset < text.size() && text[offset] >= '0' && text[offset] <= '9';
}

struct DigitRun {
    size_t leadingZeros;
    std::string_view digits;
};

DigitRun takeDigitRun(std::string_view text, size_t& offset) {
    const size_t start = offset;
    while (text[offset] == '0' && hasDigitAt(text, offset + 1)) ++offset;
    const size_t significant = offset;
    while (hasDigitAt(text, offset)) ++offset;
    return {significant - start, text.substr(significant, offset - significant)};
}

// For two forms of one letter: capitals come first.
int compareCases(char32_t left, char32_t right, char32_t lower) {
    if (right == lower && left == toUpper(left)) return -1;
    return left == lower && right == toUpper(right) ? 1 : 0;
}

bool canSelectAnElement(Index index) {
    return index.isFromEnd ? index.offset <= 0 && index.offset > INT32_MIN
                           : index.offset >= 0 && index.offset < INT32_MAX;
}

}  // namespace

int compareAsInDictionary(std::string_view left, std::string_view right) {
    int tieBreak = 0;
    size_t leftOffset = 0;
    size_t rightOffset = 0;
    while (leftOffset < left.size() && rightOffset < right.size()) {
        if (hasDigitAt(left, leftOffset) && hasDigitAt(right, rightOffset)) {
            const DigitRun mine = takeDigitRun(left, leftOffset);
            const DigitRun theirs = takeDigitRun(right, rightOffset);
            if (const int order = threeWay(mine.digits.size(), theirs.digits.size())) return order;
            if (const int order = mine.digits.compare(theirs.digits)) return order;
            if (tieBreak == 0) tieBreak = threeWay(mine.leadingZeros, theirs.leadingZeros);
            continue;
        }
        const char32_t mine = nextCharacter(left, leftOffset);
        const char32_t theirs = nextCharacter(right, rightOffset);
        if (mine == theirs) continue;
        const char32_t lower = toLower(mine);
        if (const int order = threeWay(lower, toLower(theirs))) return order;
        if (tieBreak == 0) tieBreak = compareCases(mine, theirs, lower);
    }
    const int order = threeWay(left.size() - leftOffset, right.size() - rightOffset);
    return order != 0 ? order : tieBreak;
}

Failure missingOptionValue(std::string_view option, std::string_view what) {
    return error(cat('"', option, "\" option must be followed by ", what), {"TCL", "ARGUMENT", "MISSING"});
}

Status KeySelector::readIndexOption(Args args, size_t& position) {
    if (++position == args.size()) return missingOptionValue("-index", "list index");
    const List indices = TRY(toList(args[position]));
    path_.clear();
    for (const Value& text : indices) {
        Result<Index> index = readIndex(text);
        if (index.ok() && !canSelectAnElement(*index)) index = indexOutOfRange(text);
        if (!index.ok()) index.abrupt().note(cat("(-index option item number ", path_.size(), ')'));
        path_.push_back(TRY(std::move(index)));
    }
    return {};
}

Status KeySelector::readStrideOption(Args args, size_t& position, int64_t minimum) {
    if (++position == args.size()) return missingOptionValue("-stride", "stride length");
    const int64_t stride = TRY(toInt(args[position]));
    if (stride < minimum) {
        return error(cat("stride length must be at least ", minimum),
                     {"TCL", "OPERATION", command_, "BADSTRIDE"});
    }
    stride_ = stride;
    return {};
}

Status KeySelector::fitTo(const List& list) {
    if (list.size() % stride_ != 0) {
        return error("list size must be a multiple of the stride length",
                     {"TCL", "OPERATION", command_, "BADSTRIDE"});
    }
    if (stride_ == 1 || path_.empty()) return {};
    keyOffset_ = path_.front().resolve(stride_ - 1);
    if (keyOffset_ >= stride_) {
        return error(R"(when used with "-stride", the leading "-index" value must be within the group)",
                     {"TCL", "OPERATION", command_, "BADINDEX"});
    }
    path_.erase(path_.begin());
    return {};
}

Outcome KeySelector::followPath(Value element) const {
    for (const Index index : path_) {
        const List sublist = TRY(toList(element));
        const int64_t position = index.resolve(std::ssize(sublist) - 1);
        if (position < 0 || position >= std::ssize(sublist)) {
            const std::string shown = index.isFromEnd ? cat("end-", -index.offset) : cat(position);
            return error(cat("element ", shown, " missing from sublist \"", element, '"'),
                         {"TCL", "OPERATION", "LSORT", "INDEXFAILED"});
        }
        element = sublist[position];
    }
    return element;
}

}  // namespace feather::core
