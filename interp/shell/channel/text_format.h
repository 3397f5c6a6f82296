// How a channel's bytes stand for text: an encoding, its profile, the line ends, and the end-of-file mark.
#pragma once

#include "commands/encoding/codec.h"
#include "shell/core.h"

namespace feather::shell {

enum class Translation : uint8_t { Auto, Cr, Lf, CrLf };

class TextFormat {
public:
    Status setEncoding(std::string_view name);
    std::string_view encoding() const { return codec_->name; }
    Codec& codec() const { return *codec_; }
    void makeBinary();

    // Whether ASCII text is its own bytes, and whether every byte is the character of that number.
    bool keepsAscii() const { return keepsAscii_; }
    bool keepsBytes() const { return keepsBytes_; }
    bool isBinary() const;

    // Line ends are looked for before decoding, in units of one, two or four bytes.
    size_t unitSize() const { return unitSize_; }
    // The offset of the first unit of `bytes` that is the ASCII `character`, or npos.
    size_t find(std::string_view bytes, char character) const {
        return unitSize_ == 1 ? bytes.find(character) : findWide(bytes, character);
    }
    bool startsWith(std::string_view bytes, char character) const {
        return find(bytes.substr(0, unitSize_), character) == 0;
    }

    Profile profile = Profile::Strict;
    Translation input = Translation::Auto;
    Translation output = Translation::Lf;
    char endOfFile = '\0';  // NUL for none

private:
    size_t findWide(std::string_view bytes, char character) const;

    std::unique_ptr<Codec> codec_;
    size_t unitSize_ = 1;
    size_t lowByte_ = 0;  // its place in a unit
    bool keepsAscii_ = false;
    bool keepsBytes_ = false;
};

void dropFinalNewline(Value& text);

}  // namespace feather::shell
