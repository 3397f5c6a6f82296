// The syntax of lists: reading elements out of text, and quoting them back into it.
#pragma once

#include <optional>

#include "value/list.h"

namespace feather::core {

struct ListElement {
    size_t start = 0;  // of the element's content, inside any braces or quotes
    size_t length = 0;
    bool isVerbatim = true;  // it has no backslash sequence to substitute
};

// A quick test that spares most words a call of parseCanonicalInt().
inline bool mayBeCanonicalInt(std::string_view text) {
    return !text.empty() && text[0] >= '-' && text[0] <= '9';
}

// A value of this text, which needs no allocation if it is a small integer.
Value makeElement(std::string_view text);

// Finds the element at or after `offset`, and moves `offset` past it; nothing at the end of the list.
// `noun` is "list" or "dict", for error messages.
Result<std::optional<ListElement>> nextListElement(std::string_view text, size_t& offset,
                                                   std::string_view noun);

// Pushes the elements of `text` onto `elements`.
Status parseList(std::string_view text, std::string_view noun, ListRep& elements);

// Appends `element`, quoted as Tcl 9 quotes it. Only a list's first element protects a leading #.
void quoteListElement(std::string_view element, bool isFirst, std::string& text);

// Skips any element that is none.
void formatList(Args elements, std::string& text);

}  // namespace feather::core
