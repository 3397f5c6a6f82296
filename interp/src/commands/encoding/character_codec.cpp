#include "commands/encoding/character_codec.h"

#include "value/unicode.h"

namespace feather::core {

Decoded Decoded::strayByte(char byte) {
    static constexpr std::u16string_view kFrom0x80 = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
    const char32_t number = static_cast<unsigned char>(byte);
    return {Kind::Invalid, 1, number - 0x80 < kFrom0x80.size() ? kFrom0x80[number - 0x80] : number};
}

Conversion CharacterCodec::decode(std::string_view bytes, bool isLast, Profile profile, std::string& text) {
    return decodeAs(*this, bytes, isLast, profile, text);
}

Conversion CharacterCodec::encode(std::string_view text, Profile profile, std::string& bytes) {
    for (size_t offset = 0; offset < text.size();) {
        if (const size_t length = encodeRun(text.substr(offset), bytes); length > 0) {
            offset += length;
            continue;
        }
        const size_t start = offset;
        const char32_t character = nextCharacter(text, offset);
        if (!write(character, bytes)) {
            if (profile == Profile::Strict) return {start, true};
            writeSubstitute(character, profile, bytes);
        }
        checkValueSize(bytes.size());
    }
    return {text.size(), false};
}

size_t CharacterCodec::decodeRun(std::string_view bytes, std::string& text) const {
    const size_t length = verbatimLength(bytes);
    if (length == 1) text += bytes[0];
    if (length > 1) text.append(bytes.substr(0, length));
    return length;
}

size_t CharacterCodec::encodeRun(std::string_view text, std::string& bytes) const {
    return CharacterCodec::decodeRun(text, bytes);
}

size_t CharacterCodec::verbatimLength(std::string_view data) const {
    return asciiPrefixLength(data);
}

void CharacterCodec::writeSubstitute(char32_t /*character*/, Profile /*profile*/, std::string& bytes) {
    write('?', bytes);
}

}  // namespace feather::core
