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

// Tcl's white space: what separates the elements of a list.
constexpr bool isSpace(char character) {
    return character == ' ' || (character >= '\t' && character <= '\r');
}

}  // namespace feather::core
