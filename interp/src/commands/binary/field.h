// The format strings of `binary format` and `binary scan`, parsed into fields and cached on the value.
#pragma once

#include <optional>

#include "value/result.h"
#include "vm/callable.h"

namespace feather::core {

struct BinaryField {
    enum class Kind : uint8_t {
        Text,     // a A, and C for scanning
        Digits,   // b B h H
        Integer,  // c s S t i I n w W m
        Real,     // f r R d q Q
        Forward,  // x
        Back,     // X
        Seek,     // @
        Invalid,  // an error, once it is reached
    };

    Kind kind = Kind::Invalid;
    char32_t letter = 0;       // of an Invalid field, the character that Tcl blames
    int bits = 8;              // of one item
    bool isBigEndian = false;  // for Digits: the first is the most significant in its byte
    bool isUnsigned = false;
    bool takesAll = false;  // the count is *
    std::optional<size_t> count;

    bool takesArgument() const { return kind <= Kind::Real; }
    bool isSingle() const { return !takesAll && !count; }
    // How many items it has, when * stands for `all`.
    size_t itemCount(size_t all) const { return takesAll ? all : count.value_or(1); }
    size_t byteCount(size_t items) const { return (items * bits + 7) / 8; }
    // Where a digit lies in its byte, or a byte in its number: how far it is shifted left.
    int shiftOfDigit(size_t index) const {
        const int fromLow = static_cast<int>(index * bits % 8);
        return isBigEndian ? 8 - bits - fromLow : fromLow;
    }
    int shiftOfByte(int index) const { return isBigEndian ? bits - 8 - 8 * index : 8 * index; }
};

struct BinaryFields final : RepOf<BinaryFields> {
    PooledVector<BinaryField> fields;
};

Ref<BinaryFields> toBinaryFields(const Value& format);

// The faults that formatting and scanning share.
Status checkBinaryField(const BinaryField& field, bool hasArgument);
[[gnu::cold]] Failure badBinaryFieldError(char32_t letter);

Outcome binaryFormat(Interp& interp, Args args);
Outcome binaryScan(Interp& interp, Args args);

}  // namespace feather::core
