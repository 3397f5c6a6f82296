// What all codecs share: the loops over characters, and what each profile does at a bad one. An encoding
// only says how to read and write one character.
#pragma once

#include "commands/encoding/codec.h"
#include "value/unicode.h"

namespace feather::core {

struct Decoded {
    enum class Kind : uint8_t {
        Character,
        Invalid,   // `character` is what the tcl8 profile makes of it
        Shift,     // bytes that only change the state
        CutShort,  // more bytes are needed; never the answer for the last ones
    };

    // A byte that starts no character. The tcl8 profile takes it for Windows' code page 1252.
    static Decoded strayByte(char byte);

    Kind kind = Kind::CutShort;
    uint8_t length = 0;
    char32_t character : 24 = 0;   // so that the whole fits a register
    char32_t faultOffset : 8 = 0;  // the byte that the strict profile blames
};

class CharacterCodec : public Codec {
public:
    using Codec::Codec;

    Conversion decode(std::string_view bytes, bool isLast, Profile profile, std::string& text) override;
    Conversion encode(std::string_view text, Profile profile, std::string& bytes) final;

protected:
    // The work of decode(). A final class that passes itself is spared the virtual calls.
    template <class Self>
    static Conversion decodeAs(Self& self, std::string_view bytes, bool isLast, Profile profile,
                               std::string& text) {
        Conversion done;
        while (done.consumed < bytes.size() && !done.failed) {
            const std::string_view rest = bytes.substr(done.consumed);
            if (const size_t length = self.decodeRun(rest, text); length > 0) {
                done.consumed += length;
                continue;
            }
            const Decoded next = self.read(rest, isLast);
            if (next.kind == Decoded::Kind::CutShort) break;
            const bool isInvalid = next.kind == Decoded::Kind::Invalid;
            done.failed = isInvalid && profile == Profile::Strict;
            done.consumed += done.failed ? next.faultOffset : next.length;
            if (done.failed || next.kind == Decoded::Kind::Shift) continue;
            appendUtf8(text,
                       isInvalid && profile == Profile::Replace ? kReplacementCharacter : next.character);
            checkValueSize(text.size());
        }
        if (isLast) self.finishDecoding();
        return done;
    }

    // These convert as much of the start as needs no care, and say how much that was; by default, what is
    // verbatim.
    virtual size_t decodeRun(std::string_view bytes, std::string& text) const;
    virtual size_t encodeRun(std::string_view text, std::string& bytes) const;

private:
    // How much of the start of `data` is the same as bytes and as text; by default, what is ASCII.
    virtual size_t verbatimLength(std::string_view data) const;
    virtual Decoded read(std::string_view bytes, bool isLast) = 0;
    virtual void finishDecoding() {}
    // False if the encoding lacks the character.
    virtual bool write(char32_t character, std::string& bytes) = 0;
    // What a lenient profile writes in that case; by default, a question mark.
    virtual void writeSubstitute(char32_t character, Profile profile, std::string& bytes);
};

// Each gives null for a name that is not one of its own.
std::unique_ptr<Codec> openNativeCodec(std::string_view name);
Result<std::unique_ptr<Codec>> openTableCodec(std::string_view name);
std::unique_ptr<Codec> openIconvCodec(std::string_view name);
void addNativeCodecNames(std::vector<std::string_view>& names);
void addIconvCodecNames(std::vector<std::string_view>& names);

}  // namespace feather::core
