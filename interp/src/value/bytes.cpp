#include "value/bytes.h"

#include <algorithm>
#include <cstdio>

#include "value/text.h"
#include "value/unicode.h"

namespace feather::core {

namespace {

constexpr char32_t kGreatestByte = 0xFF;

Failure notBytesError(size_t index, char32_t character, std::string_view rest) {
    std::string message = cat("expected byte sequence but character ", index, " was '");
    appendUtf8(message, character);
    message += rest;  // as Tcl 9.0.1 does
    TextBuffer code;
    std::snprintf(code.data(), code.size(), "' (U+%06X)", static_cast<unsigned>(character));
    return error(message + code.data(), {"TCL", "VALUE", "BYTES"});
}

}  // namespace

void BytesRep::format(std::string& text) const {
    text.reserve(text.size() + bytes.size());
    for (const char byte : bytes) appendUtf8(text, static_cast<unsigned char>(byte));
}

Result<Bytes> toBytes(const Value& value) {
    if (auto* rep = value.rep<BytesRep>()) return Bytes(rep);
    if (value.isAscii()) return Bytes(value);
    const std::string_view text = value.str();
    std::string bytes;
    bytes.reserve(text.size());
    for (size_t offset = 0; offset < text.size();) {
        const char32_t character = nextCharacter(text, offset);
        if (character > kGreatestByte) return notBytesError(bytes.size(), character, text.substr(offset));
        bytes += static_cast<char>(character);
    }
    auto rep = makeRef<BytesRep>(std::move(bytes));
    value.cache(rep);
    return Bytes(std::move(rep));
}

Bytes toTruncatedBytes(const Value& value) {
    if (Result<Bytes> exact = toBytes(value); exact.ok()) return exact.take();
    const std::string_view text = value.str();
    std::string bytes;
    for (size_t offset = 0; offset < text.size();) bytes += static_cast<char>(nextCharacter(text, offset));
    return Bytes(makeRef<BytesRep>(std::move(bytes)));
}

Value makeBytes(std::string bytes) {
    checkValueSize(bytes.size());
    const auto isAsciiByte = [](char byte) { return static_cast<unsigned char>(byte) < 0x80; };
    if (std::all_of(bytes.begin(), bytes.end(), isAsciiByte)) return bytes;
    return Value(makeRef<BytesRep>(std::move(bytes)));
}

}  // namespace feather::core
