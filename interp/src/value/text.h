// Building messages.
#pragma once

#include <string>
#include <string_view>

#include "value/value.h"

namespace feather::core {

template <class Piece>
void appendPiece(std::string& text, const Piece& piece) {
    if constexpr (std::same_as<Piece, Value>) {
        TextBuffer buffer;
        text += piece.str(buffer);
    } else if constexpr (Integer<Piece>) {
        text += std::to_string(piece);
    } else {
        text += piece;
    }
}

// Joins strings, characters, integers and Values.
template <class... Pieces>
std::string cat(const Pieces&... pieces) {
    std::string text;
    (appendPiece(text, pieces), ...);
    return text;
}

// The first `limit` characters of `text`, followed by "..." if there were more.
std::string abbreviate(std::string_view text, size_t limit);

// The longest start of `text` that has whole characters and at most `limit` bytes.
inline std::string_view leadingBytes(std::string_view text, size_t limit) {
    while (limit > 0 && limit < text.size() && (static_cast<unsigned char>(text[limit]) & 0xC0) == 0x80)
        --limit;
    return text.substr(0, limit);
}

// Tcl's white space: what separates the elements of a list.
constexpr bool isSpace(char character) {
    return character == ' ' || (character >= '\t' && character <= '\r');
}

}  // namespace feather::core
