// Byte strings: values whose characters are all below U+0100, each standing for one byte. `binary`,
// `encoding` and channels pass raw bytes in this form.
#pragma once

#include "value/result.h"

namespace feather::core {

class BytesRep final : public RepOf<BytesRep> {
public:
    explicit BytesRep(std::string itsBytes) : bytes(std::move(itsBytes)) {}
    void format(std::string& text) const override;

    const std::string bytes;
};

// The bytes of a value. They stay valid whatever happens to the value.
class Bytes {
public:
    Bytes() = default;
    explicit Bytes(Ref<BytesRep> rep) : rep_(std::move(rep)), view_(rep_->bytes) {}
    // ASCII text is its own bytes.
    explicit Bytes(Value ascii) : text_(std::move(ascii)), view_(text_.str()) {}

    std::string_view view() const { return view_; }

private:
    Ref<BytesRep> rep_;
    Value text_;
    std::string_view view_;
};

// Fails, with Tcl's "expected byte sequence" error, if a character is above U+00FF.
Result<Bytes> toBytes(const Value& value);

// The same, but takes the low byte of such a character.
Bytes toTruncatedBytes(const Value& value);

Value makeBytes(std::string bytes);

}  // namespace feather::core
