// The encodings that need no table: ASCII, Latin-1 and the forms of Unicode.
#include <algorithm>

#include "commands/encoding/character_codec.h"
#include "value/unicode.h"

namespace feather::core {

namespace {

constexpr char32_t kFirstAstral = 0x10000;

constexpr bool isHighSurrogate(char32_t unit) {
    return (unit & ~0x3FFU) == 0xD800;
}
constexpr bool isLowSurrogate(char32_t unit) {
    return (unit & ~0x3FFU) == 0xDC00;
}
constexpr char32_t joinSurrogates(char32_t high, char32_t low) {
    return kFirstAstral + ((high & 0x3FF) << 10 | (low & 0x3FF));
}
constexpr std::array<char32_t, 2> splitIntoSurrogates(char32_t character) {
    return {0xD800 | (character - kFirstAstral) >> 10, 0xDC00 | (character & 0x3FF)};
}

// Each character below kLimit is the byte of the same number.
template <char32_t kLimit>
class DirectCodec final : public CharacterCodec {
public:
    using CharacterCodec::CharacterCodec;

private:
    static constexpr size_t kPiece = 1024;

    size_t decodeRun(std::string_view bytes, std::string& text) const override {
        if (const size_t length = CharacterCodec::decodeRun(bytes, text); length > 0 || kLimit <= 0x80)
            return length;
        std::array<char, 2 * kPiece> piece;
        char* out = piece.data();
        bytes = bytes.substr(0, kPiece);
        for (const char byte : bytes) out = writeUtf8(out, static_cast<unsigned char>(byte));
        text.append(piece.data(), out);
        checkValueSize(text.size());
        return bytes.size();
    }

    size_t encodeRun(std::string_view text, std::string& bytes) const override {
        if (const size_t length = CharacterCodec::encodeRun(text, bytes); length > 0) return length;
        std::array<char, kPiece> piece;
        size_t count = 0;
        size_t done = 0;
        for (size_t next = 0; done < text.size() && count < kPiece; done = next) {
            const char32_t character = nextCharacter(text, next);
            if (character >= kLimit) break;
            piece[count++] = static_cast<char>(character);
        }
        bytes.append(piece.data(), count);
        return done;
    }

    Decoded read(std::string_view bytes, bool /*isLast*/) override {
        const char32_t number = static_cast<unsigned char>(bytes[0]);
        return number < kLimit ? Decoded{Decoded::Kind::Character, 1, number} : Decoded::strayByte(bytes[0]);
    }

    bool write(char32_t character, std::string& bytes) override {
        if (character < kLimit) bytes += static_cast<char>(character);
        return character < kLimit;
    }
};

Decoded readUtf8(std::string_view bytes, bool isLast) {
    size_t length = 0;
    const char32_t character = nextCharacter(bytes, length);
    if (length > 1 || character < 0x80) {
        const auto kind = isSurrogate(character) ? Decoded::Kind::Invalid : Decoded::Kind::Character;
        return {kind, static_cast<uint8_t>(length), character};
    }
    if (bytes.starts_with("\xC0\x80")) return {Decoded::Kind::Invalid, 2, 0};  // how Tcl 8 wrote NUL
    const auto promised = static_cast<size_t>(std::countl_one(static_cast<unsigned char>(bytes[0])));
    const bool mayGoOn = !isLast && bytes.size() < promised && promised <= 4 &&
                         std::all_of(bytes.begin() + 1, bytes.end(), isContinuationByte);
    return mayGoOn ? Decoded{} : Decoded::strayByte(bytes[0]);
}

class Utf8Codec final : public CharacterCodec {
public:
    using CharacterCodec::CharacterCodec;

    Conversion decode(std::string_view bytes, bool isLast, Profile profile, std::string& text) override {
        return decodeAs(*this, bytes, isLast, profile, text);
    }

private:
    friend CharacterCodec;

    size_t verbatimLength(std::string_view data) const override { return standardPrefixLength(data); }

    size_t decodeRun(std::string_view bytes, std::string& text) const override {
        // Text that is not UTF-8 at all has a bad byte every few letters.
        const auto isAscii = [&](size_t at) { return static_cast<unsigned char>(bytes[at]) < 0x80; };
        if (bytes.size() > 1 && isAscii(0) && !isAscii(1)) {
            text += bytes[0];
            return 1;
        }
        if (bytes.size() > 1 && !isAscii(0) && !isContinuationByte(bytes[1])) return 0;
        return CharacterCodec::decodeRun(bytes, text);
    }

    Decoded read(std::string_view bytes, bool isLast) override { return readUtf8(bytes, isLast); }

    bool write(char32_t character, std::string& bytes) override {
        if (!isSurrogate(character)) appendUtf8(bytes, character);
        return !isSurrogate(character);
    }

    void writeSubstitute(char32_t character, Profile profile, std::string& bytes) override {
        appendUtf8(bytes, profile == Profile::Tcl8 ? character : kReplacementCharacter);
    }
};

// UTF-16's units, each written as in UTF-8.
class Cesu8Codec final : public CharacterCodec {
public:
    using CharacterCodec::CharacterCodec;

private:
    Decoded read(std::string_view bytes, bool isLast) override {
        Decoded first = readUtf8(bytes, isLast);
        if (first.character >= kFirstAstral) first.kind = Decoded::Kind::Invalid;
        if (!isHighSurrogate(first.character)) return first;
        first.faultOffset = first.length;
        if (bytes.size() == first.length) return isLast ? first : Decoded{};
        const Decoded second = readUtf8(bytes.substr(first.length), isLast);
        if (second.kind == Decoded::Kind::CutShort) return second;
        if (!isLowSurrogate(second.character)) return first;
        return {Decoded::Kind::Character, 6, joinSurrogates(first.character, second.character)};
    }

    bool write(char32_t character, std::string& bytes) override {
        if (character < kFirstAstral) {
            appendUtf8(bytes, character);
        } else {
            for (const char32_t unit : splitIntoSurrogates(character)) appendUtf8(bytes, unit);
        }
        return true;
    }
};

enum class WideForm : uint8_t { Ucs2, Utf16, Utf32 };

template <WideForm kForm, std::endian kOrder>
class WideCodec final : public CharacterCodec {
public:
    using CharacterCodec::CharacterCodec;

private:
    static constexpr uint8_t kWidth = kForm == WideForm::Utf32 ? 4 : 2;

    static constexpr size_t kRunLength = 512;

    static constexpr size_t shiftOfByte(size_t index) {
        return 8 * (kOrder == std::endian::little ? index : kWidth - 1 - index);
    }

    static char32_t readUnit(std::string_view bytes) {
        char32_t unit = 0;
        for (size_t i = 0; i < kWidth; ++i)
            unit |= char32_t{static_cast<uint8_t>(bytes[i])} << shiftOfByte(i);
        return unit;
    }

    static void writeUnit(char32_t unit, std::string& bytes) {
        for (size_t i = 0; i < kWidth; ++i) bytes += static_cast<char>(unit >> shiftOfByte(i));
    }

    // Both go through a buffer, since appending a byte at a time would be most of the work.
    size_t decodeRun(std::string_view bytes, std::string& text) const override {
        std::array<char, kRunLength * 3> buffer;
        char* out = buffer.data();
        size_t offset = 0;
        for (; offset + kWidth <= std::min(bytes.size(), kRunLength * kWidth); offset += kWidth) {
            const char32_t unit = readUnit({bytes.data() + offset, kWidth});
            if (unit >= kFirstAstral || isSurrogate(unit)) break;
            out = writeUtf8(out, unit);
        }
        text.append(buffer.data(), out);
        checkValueSize(text.size());
        return offset;
    }

    size_t encodeRun(std::string_view text, std::string& bytes) const override {
        std::array<char, kRunLength * kWidth> buffer;
        char* out = buffer.data();
        size_t offset = 0;
        while (offset < text.size() && out != buffer.data() + buffer.size()) {
            size_t next = offset;
            const char32_t character = nextCharacter(text, next);
            if (character >= kFirstAstral || isSurrogate(character)) break;
            for (size_t i = 0; i < kWidth; ++i) *out++ = static_cast<char>(character >> shiftOfByte(i));
            offset = next;
        }
        bytes.append(buffer.data(), out);
        checkValueSize(bytes.size());
        return offset;
    }

    Decoded read(std::string_view bytes, bool isLast) override {
        if (bytes.size() < kWidth) {
            if (!isLast) return {};
            return {Decoded::Kind::Invalid, static_cast<uint8_t>(bytes.size()), kReplacementCharacter};
        }
        const char32_t unit = readUnit(bytes);
        if (unit > kMaxCharacter) return {Decoded::Kind::Invalid, kWidth, kReplacementCharacter};
        if (!isSurrogate(unit)) return {Decoded::Kind::Character, kWidth, unit};
        if (kForm != WideForm::Utf32 && isHighSurrogate(unit)) {
            if (bytes.size() < 2 * kWidth && !isLast) return {};
            const char32_t next = bytes.size() < 2 * kWidth ? 0 : readUnit(bytes.substr(kWidth));
            if (isLowSurrogate(next))
                return {Decoded::Kind::Character, 2 * kWidth, joinSurrogates(unit, next)};
        }
        return {Decoded::Kind::Invalid, kWidth, unit};
    }

    bool write(char32_t character, std::string& bytes) override {
        if (isSurrogate(character) || (kForm == WideForm::Ucs2 && character >= kFirstAstral)) return false;
        if (kForm == WideForm::Utf32 || character < kFirstAstral) {
            writeUnit(character, bytes);
        } else {
            for (const char32_t unit : splitIntoSurrogates(character)) writeUnit(unit, bytes);
        }
        return true;
    }

    void writeSubstitute(char32_t character, Profile profile, std::string& bytes) override {
        const bool passes = isSurrogate(character) && (profile == Profile::Tcl8 || kForm == WideForm::Ucs2);
        writeUnit(passes ? character : kReplacementCharacter, bytes);
    }
};

struct NativeEncoding {
    std::string_view name;
    std::unique_ptr<Codec> (*open)(std::string_view name);
};

template <class Concrete>
std::unique_ptr<Codec> makeCodec(std::string_view name) {
    return std::make_unique<Concrete>(name);
}

constexpr NativeEncoding kNativeEncodings[] = {
    {"utf-8", makeCodec<Utf8Codec>},
    {"iso8859-1", makeCodec<DirectCodec<0x100>>},
    {"ascii", makeCodec<DirectCodec<0x80>>},
    {"cesu-8", makeCodec<Cesu8Codec>},
    {"ucs-2", makeCodec<WideCodec<WideForm::Ucs2, std::endian::native>>},
    {"ucs-2be", makeCodec<WideCodec<WideForm::Ucs2, std::endian::big>>},
    {"ucs-2le", makeCodec<WideCodec<WideForm::Ucs2, std::endian::little>>},
    {"unicode", makeCodec<WideCodec<WideForm::Utf16, std::endian::native>>},
    {"utf-16", makeCodec<WideCodec<WideForm::Utf16, std::endian::native>>},
    {"utf-16be", makeCodec<WideCodec<WideForm::Utf16, std::endian::big>>},
    {"utf-16le", makeCodec<WideCodec<WideForm::Utf16, std::endian::little>>},
    {"utf-32", makeCodec<WideCodec<WideForm::Utf32, std::endian::native>>},
    {"utf-32be", makeCodec<WideCodec<WideForm::Utf32, std::endian::big>>},
    {"utf-32le", makeCodec<WideCodec<WideForm::Utf32, std::endian::little>>},
};

}  // namespace

std::unique_ptr<Codec> openNativeCodec(std::string_view name) {
    for (const NativeEncoding& encoding : kNativeEncodings) {
        if (encoding.name == name) return encoding.open(encoding.name);
    }
    return nullptr;
}

void addNativeCodecNames(std::vector<std::string_view>& names) {
    for (const NativeEncoding& encoding : kNativeEncodings) names.push_back(encoding.name);
}

}  // namespace feather::core
