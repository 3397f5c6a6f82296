// Byte strings: values whose characters are all below U+0100, each standing for one byte. `binary`,
// `encoding` and channels pass raw bytes in this form, and the commands that cut, join, compare and search
// strings keep it, so that binary data seldom needs its text.
#pragma once

#include <optional>

#include "value/result.h"

namespace feather::core {

class BytesRep final : public RepOf<BytesRep> {
public:
    explicit BytesRep(std::string storage, Margins margins = {})
        : storage_(std::move(storage)), charge_(storage_.capacity()) {
        bytes = {storage_.data() + margins.front, storage_.size() - margins.front - margins.back};
    }
    // `part` lies in the storage of `lender`.
    BytesRep(Ref<BytesRep> lender, std::string_view part) : bytes(part), lender_(std::move(lender)) {}
    void format(std::string& text) const override;
    size_t leastLength() const override { return bytes.size(); }
    BytesRep& owner() { return lender_ ? *lender_ : *this; }
    bool mayChange() const { return !isShared() && !lender_; }
    // For one that may change. `suffix` must not point into it.
    void append(std::string_view suffix);
    // As those of Value.
    Margins margins() const {
        if (lender_) return {};
        const size_t front = bytes.data() - storage_.data();
        return {front, storage_.size() - front - bytes.size()};
    }
    void moveEnds(ptrdiff_t front, ptrdiff_t back) {
        bytes = {bytes.data() - front, bytes.size() + front + back};
    }

    std::string_view bytes;

private:
    std::string storage_;
    MemoryCharge charge_;
    Ref<BytesRep> lender_;
};

// The bytes of a value. They stay valid whatever happens to the value.
class Bytes {
public:
    Bytes() = default;
    explicit Bytes(Ref<BytesRep> rep) : rep_(std::move(rep)), view_(rep_->bytes) {}
    // ASCII text is its own bytes.
    explicit Bytes(Value ascii) : text_(std::move(ascii)), view_(text_.str()) {}
    // For bytes that are static.
    explicit Bytes(std::string_view lasting) : view_(lasting) {}

    std::string_view view() const { return view_; }
    // A value of a part of view(). Most of a long string takes constant time, as a parser's rest does.
    Value valueOf(std::string_view part) const;

private:
    Ref<BytesRep> rep_;
    Value text_;
    std::string_view view_;
};

// Fails, with Tcl's "expected byte sequence" error, if a character is above U+00FF.
Result<Bytes> toBytes(const Value& value);

// The same, but takes the low byte of such a character.
Bytes toTruncatedBytes(const Value& value);

// Long data is neither copied nor read.
Value makeBytes(std::string bytes);

// Whether it is a byte string whose text has not been made.
inline bool isPureBytes(const Value& value) {
    return value.rep<BytesRep>() != nullptr && !value.hasText() && takesFastPaths();
}

// The bytes of a value that needs no conversion to have them. A number is written into `buffer`.
std::optional<std::string_view> bytesAtHand(const Value& value, TextBuffer& buffer);

// Orders two values by code point: negative, zero or positive. Makes no text that it can do without.
int compareValues(const Value& left, const Value& right);

}  // namespace feather::core
