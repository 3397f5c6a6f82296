#include "commands/binary/transfer_encoding.h"

#include <cstdio>

#include "commands/specifier.h"
#include "value/number_text.h"
#include "value/text.h"

namespace feather::core {

namespace {

constexpr std::string_view kBase64Alphabet =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
constexpr std::string_view kUuAlphabet =
    R"(`!"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\]^_)";

constexpr uint8_t kNotBase64 = 64;
constexpr auto kBase64Values = [] {
    std::array<uint8_t, 256> values{};
    values.fill(kNotBase64);
    for (size_t value = 0; value < kBase64Alphabet.size(); ++value) values[kBase64Alphabet[value]] = value;
    return values;
}();

// Writes `bytes` six bits to a character, without padding.
void appendSextets(std::string& text, std::string_view bytes, std::string_view alphabet) {
    text.resize(text.size() + bytes.size() / 3 * 4);
    for (char* out = text.data() + text.size() - bytes.size() / 3 * 4; bytes.size() >= 3;
         bytes.remove_prefix(3)) {
        uint32_t group = 0;
        for (int i = 0; i < 3; ++i) group = group << 8 | static_cast<unsigned char>(bytes[i]);
        for (int i = 3; i >= 0; --i) *out++ = alphabet[group >> (6 * i) & 63];
    }
    uint32_t pending = 0;
    int pendingBits = 0;
    for (const char byte : bytes) {
        pending = pending << 8 | static_cast<unsigned char>(byte);
        for (pendingBits += 8; pendingBits >= 6; pendingBits -= 6)
            text += alphabet[(pending >> (pendingBits - 6)) & 63];
    }
    if (pendingBits > 0) text += alphabet[(pending << (6 - pendingBits)) & 63];
}

// Decodes base64 for as long as it comes in groups of four digits. Gives how many characters that took.
size_t decodeWholeGroups(std::string_view text, std::string& bytes) {
    checkValueSize(text.size() / 4, 3);
    bytes.resize(text.size() / 4 * 3);
    char* out = bytes.data();
    size_t offset = 0;
    for (; text.size() - offset >= 4; offset += 4) {
        const auto digit = [&](size_t i) -> uint32_t {
            return kBase64Values[static_cast<unsigned char>(text[offset + i])];
        };
        if (((digit(0) | digit(1) | digit(2) | digit(3)) & kNotBase64) != 0) break;
        const uint32_t group = digit(0) << 18 | digit(1) << 12 | digit(2) << 6 | digit(3);
        for (int i = 2; i >= 0; --i) *out++ = static_cast<char>(group >> (8 * i));
    }
    bytes.resize(out - bytes.data());
    return offset;
}

// Gathers digits of a few bits each into bytes. Bits that fill no byte are dropped.
class ByteCollector {
public:
    void add(int digit, int bits) {
        pending_ = pending_ << bits | digit;
        pendingBits_ += bits;
        if (pendingBits_ < 8) return;
        pendingBits_ -= 8;
        bytes += static_cast<char>(pending_ >> pendingBits_);
    }

    std::string bytes;

private:
    uint32_t pending_ = 0;
    int pendingBits_ = 0;
};

Failure undecodableError(std::string_view what, std::string_view text, size_t offset) {
    const size_t position = countCharacters(text.substr(0, offset));
    const char32_t character = nextCharacter(text, offset);
    TextBuffer code;
    std::snprintf(code.data(), code.size(), "U+%06X", static_cast<unsigned>(character));
    return error(
        cat("invalid ", what, ' ', quoteCharacter(character), " (", code.data(), ") at position ", position),
        {"TCL", "BINARY", "DECODE", "INVALID"});
}

// Where strict base64 goes wrong after its first `digits` characters, which are all digits.
std::optional<size_t> faultInBase64Ending(std::string_view text, size_t digits) {
    const size_t inGroup = digits % 4;
    if (digits == text.size()) return inGroup == 1 ? std::optional(digits - 1) : std::nullopt;
    if (text[digits] != '=' || inGroup < 2) return digits;
    const size_t last = digits - inGroup + 3;
    if (last < text.size() && (text[last] != '=' || last + 1 < text.size())) return last;
    return std::nullopt;
}

// Each line is a character that counts its bytes, and then groups of four characters.
class UuDecoder {
public:
    UuDecoder(std::string_view text, Strictness strictness)
        : text_(text), isStrict_(strictness == Strictness::Strict) {}

    Result<std::string> decode() {
        while (offset_ < text_.size()) {
            if (isAtDigit()) {
                TRY(decodeLine());
                TRY(skipLineEnd());
            } else {
                TRY(skipSpace());
            }
        }
        return std::move(collector_.bytes);
    }

private:
    static constexpr int kMissingDigit = 32;

    bool isAtDigit() const { return text_[offset_] >= ' ' && text_[offset_] <= '`'; }
    int takeDigit() { return (text_[offset_++] - ' ') & 63; }
    Failure invalid() const { return undecodableError("uuencode character", text_, offset_); }
    static Failure tooShort() { return error("short uuencode data", {"TCL", "BINARY", "DECODE", "SHORT"}); }

    Status skipSpace() {
        if (isStrict_ || !isSpace(text_[offset_])) return invalid();
        ++offset_;
        return {};
    }

    Status skipLineEnd() {
        while (offset_ < text_.size() && !isAtDigit() && text_[offset_] != '\n') TRY(skipSpace());
        if (offset_ < text_.size() && text_[offset_] == '\n') ++offset_;
        return {};
    }

    Status decodeLine() {
        std::string& bytes = collector_.bytes;
        const size_t end = bytes.size() + takeDigit();
        do {
            if (takeWholeGroup()) continue;
            for (int i = 0; i < 4; ++i) collector_.add(TRY(nextDigit()), 6);
        } while (bytes.size() < end && offset_ < text_.size());
        if (bytes.size() < end && isStrict_) return tooShort();
        bytes.resize(std::min(bytes.size(), end));
        return {};
    }

    bool takeWholeGroup() {
        if (text_.size() - offset_ < 4) return false;
        uint32_t group = 0;
        for (const char digit : text_.substr(offset_, 4)) {
            if (digit < ' ' || digit > '`') return false;
            group = group << 6 | ((digit - ' ') & 63);
        }
        for (const int shift : {16, 8, 0}) collector_.bytes += static_cast<char>(group >> shift);
        offset_ += 4;
        return true;
    }

    Result<int> nextDigit() {
        for (; offset_ < text_.size(); ++offset_) {
            if (isAtDigit()) return takeDigit();
            if (isStrict_ && !isSpace(text_[offset_])) return invalid();
            if (isStrict_ && text_[offset_] == '\n') return tooShort();
        }
        return kMissingDigit;
    }

    std::string_view text_;
    bool isStrict_;
    size_t offset_ = 0;
    ByteCollector collector_;
};

}  // namespace

std::string encodeHex(std::string_view bytes) {
    checkValueSize(bytes.size(), 2);
    std::string text(2 * bytes.size(), '\0');
    for (size_t i = 0; i < bytes.size(); ++i) {
        text[2 * i] = kHexDigits[static_cast<unsigned char>(bytes[i]) >> 4];
        text[2 * i + 1] = kHexDigits[bytes[i] & 15];
    }
    return text;
}

std::string encodeBase64(std::string_view bytes, LineWrapping wrapping) {
    const size_t length = (bytes.size() + 2) / 3 * 4;
    checkValueSize(length);
    std::string text;
    text.reserve(length);
    appendSextets(text, bytes, kBase64Alphabet);
    text.resize(length, '=');
    if (wrapping.length == 0 || length <= wrapping.length) return text;

    checkValueSize(length / wrapping.length, wrapping.length + wrapping.separator.size());
    std::string wrapped;
    for (size_t offset = 0; offset < length; offset += wrapping.length) {
        if (offset > 0) wrapped += wrapping.separator;
        wrapped.append(text, offset, wrapping.length);
    }
    return wrapped;
}

std::string encodeUu(std::string_view bytes, LineWrapping wrapping) {
    const size_t bytesInLine = (wrapping.length - 1) / 4 * 3;
    checkValueSize(bytes.size() / bytesInLine, wrapping.length + wrapping.separator.size());
    std::string text;
    for (size_t offset = 0; offset < bytes.size(); offset += bytesInLine) {
        const std::string_view line = bytes.substr(offset, bytesInLine);
        text += kUuAlphabet[line.size()];
        appendSextets(text, line, kUuAlphabet);
        text += wrapping.separator;
    }
    return text;
}

Result<std::string> decodeHex(std::string_view text, Strictness strictness) {
    ByteCollector collector;
    for (size_t offset = 0; offset < text.size(); ++offset) {
        if (const int digit = digitValue(text[offset]); digit != kNotADigit) {
            collector.add(digit, 4);
        } else if (strictness == Strictness::Strict || !isSpace(text[offset])) {
            return undecodableError("hexadecimal digit", text, offset);
        }
    }
    return std::move(collector.bytes);
}

Result<std::string> decodeBase64(std::string_view text, Strictness strictness) {
    ByteCollector collector;
    size_t offset = decodeWholeGroups(text, collector.bytes);
    for (; offset < text.size(); ++offset) {
        if (const int digit = kBase64Values[static_cast<unsigned char>(text[offset])]; digit != kNotBase64) {
            collector.add(digit, 6);
        } else if (strictness == Strictness::Strict || text[offset] == '=') {
            break;
        }
    }
    if (strictness == Strictness::Strict) {
        if (const auto fault = faultInBase64Ending(text, offset))
            return undecodableError("base64 character", text, *fault);
    }
    return std::move(collector.bytes);
}

Result<std::string> decodeUu(std::string_view text, Strictness strictness) {
    return UuDecoder(text, strictness).decode();
}

}  // namespace feather::core
