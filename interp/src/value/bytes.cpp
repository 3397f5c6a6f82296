#include "value/bytes.h"

#include <algorithm>
#include <cstdio>

#include "value/alarm.h"
#include "value/text.h"
#include "value/unicode.h"

namespace feather::core {

namespace {

constexpr char32_t kGreatestByte = 0xFF;

constexpr auto kEveryByte = [] {
    std::array<char, kGreatestByte + 1> bytes{};
    for (size_t byte = 0; byte < bytes.size(); ++byte) bytes[byte] = static_cast<char>(byte);
    return bytes;
}();

bool isByteCharacter(const Value& value) {
    return value.isCharacter() && value.character() <= kGreatestByte;
}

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
    size_t length = bytes.size();
    for (const char byte : bytes) length += static_cast<unsigned char>(byte) >> 7;
    checkValueSize(length);
    text.resize(text.size() + length);
    char* next = text.data() + text.size() - length;
    for (const unsigned char byte : bytes) {
        if (byte >= 0x80) *next++ = static_cast<char>(0xC0 | byte >> 6);
        *next++ = static_cast<char>(byte >= 0x80 ? byte & 0xBF : byte);
    }
}

void BytesRep::append(std::string_view suffix) {
    const size_t needed = bytes.size() + suffix.size();
    size_t front = margins().front;
    storage_.resize(front + bytes.size());
    if (front + needed > storage_.capacity()) {
        checkValueSize(needed, 1, Scratch::None);
        const size_t capacity = std::max(needed, bytes.size() * 2);
        charge_.resize(capacity);
        std::string grown;
        grown.reserve(capacity);
        storage_.swap(grown.append(bytes));
        front = 0;
    }
    storage_ += suffix;
    bytes = {storage_.data() + front, needed};
}

std::optional<std::string_view> bytesAtHand(const Value& value, TextBuffer& buffer) {
    if (const auto* rep = value.rep<BytesRep>()) return rep->bytes;
    if (isByteCharacter(value)) return std::string_view(&kEveryByte[value.character()], 1);
    if (value.isAscii()) return value.str(buffer);
    const std::string_view text = value.str();
    if (text.size() > buffer.size()) return std::nullopt;
    size_t length = 0;
    for (size_t offset = 0; offset < text.size();) {
        const char32_t character = nextCharacter(text, offset);
        if (character > kGreatestByte) return std::nullopt;
        buffer[length++] = static_cast<char>(character);
    }
    return std::string_view(buffer.data(), length);
}

int compareValues(const Value& left, const Value& right) {
    if (left.isIdenticalTo(right)) return 0;
    if (left.isEmpty() || right.isEmpty())
        return static_cast<int>(right.isEmpty()) - static_cast<int>(left.isEmpty());
    TextBuffer leftBuffer;
    TextBuffer rightBuffer;
    if (isPureBytes(left) || isPureBytes(right)) {
        const std::optional<std::string_view> leftBytes = bytesAtHand(left, leftBuffer);
        const std::optional<std::string_view> rightBytes = bytesAtHand(right, rightBuffer);
        if (leftBytes && leftBytes->size() >= kLargeWork) pollLimits();
        if (leftBytes && rightBytes) return leftBytes->compare(*rightBytes);
    }
    const std::string_view text = left.str(leftBuffer);
    if (text.size() >= kLargeWork) pollLimits();
    return text.compare(right.str(rightBuffer));  // UTF-8 sorts as its code points do
}

Result<Bytes> toBytes(const Value& value) {
    if (auto* rep = value.rep<BytesRep>()) return Bytes(rep);
    if (isByteCharacter(value)) return Bytes(std::string_view(&kEveryByte[value.character()], 1));
    if (value.isAscii()) return Bytes(value);
    const std::string_view text = value.str();
    checkValueSize(text.size() / 2);
    std::string bytes(characterCount(value), '\0');
    char* next = bytes.data();
    for (size_t offset = 0; offset < text.size();) {
        // The two lead bytes of U+0080 to U+00FF. A NUL follows the text.
        if ((text[offset] & 0xFE) == 0xC2 && isContinuationByte(*(&text[offset] + 1))) {
            *next++ = static_cast<char>((text[offset] & 3) << 6 | (text[offset + 1] & 0x3F));
            offset += 2;
            continue;
        }
        const char32_t character = nextCharacter(text, offset);
        if (character > kGreatestByte)
            return notBytesError(next - bytes.data(), character, text.substr(offset));
        *next++ = static_cast<char>(character);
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

Value Bytes::valueOf(std::string_view part) const {
    constexpr size_t kWorthBorrowing = 512;
    if (!rep_ || part.size() < std::max(kWorthBorrowing, rep_->owner().bytes.size() / 2) || !takesFastPaths())
        return makeBytes(std::string(part));
    return Value(makeRef<BytesRep>(Ref<BytesRep>(&rep_->owner()), part));
}

Value makeBytes(std::string bytes) {
    constexpr size_t kShort = 64;
    checkValueSize(bytes.size(), 1, Scratch::None);
    if (bytes.size() == 1) return Value::ofCharacter(static_cast<unsigned char>(bytes[0]));
    if (bytes.size() < kShort && asciiPrefixLength(bytes) == bytes.size()) return bytes;
    return Value(makeRef<BytesRep>(std::move(bytes)));
}

}  // namespace feather::core
