// What lsort and lsearch share: the ways to compare, and finding each record's key by -stride and -index.
#pragma once

#include "value/index.h"
#include "value/list.h"

namespace feather::core {

enum class Collation : uint8_t { Ascii, Dictionary, Integer, Real, Command };

template <class T>
int threeWay(T left, T right) {
    return static_cast<int>(left > right) - static_cast<int>(left < right);
}

// Orders as -dictionary does: runs of digits as numbers, and case only to break a tie.
int compareAsInDictionary(std::string_view left, std::string_view right);

// Sees a list as records of `stride` elements, each of which has a key.
class KeySelector {
public:
    // `command` is "LSORT" or "LSEARCH", for error codes.
    explicit KeySelector(const char* command) : command_(command) {}

    // These read the value of the option at args[position], and move to it. `args` ends with the options.
    Status readIndexOption(Args args, size_t& position);
    Status readStrideOption(Args args, size_t& position, int64_t minimum);
    // Call once, after the options have been read.
    Status fitTo(const List& list);

    size_t stride() const { return stride_; }
    // Which element of a record holds the key, and the way from that element to the key.
    size_t keyOffset() const { return keyOffset_; }
    std::span<const Index> path() const { return path_; }

    // The key of the record that starts at `first`.
    Outcome keyAt(const List& list, size_t first) const {
        const Value& element = list[first + keyOffset_];
        return path_.empty() ? Outcome(element) : followPath(element);
    }

private:
    Outcome followPath(Value element) const;

    const char* command_;
    PooledVector<Index> path_;
    size_t stride_ = 1;
    size_t keyOffset_ = 0;
};

// The error for an option that lacks its value.
[[gnu::cold]] Failure missingOptionValue(std::string_view option, std::string_view what);

}  // namespace feather::core
