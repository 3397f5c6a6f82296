// Reading lists. list_format.cpp writes them.
#include "value/list_text.h"

#include "value/alarm.h"
#include "value/number.h"
#include "value/text.h"
#include "value/unicode.h"

namespace feather::core {

namespace {

Failure malformedList(Value message, std::string_view noun, const char* cause) {
    return error(std::move(message), {"TCL", "VALUE", noun == "dict" ? "DICTIONARY" : "LIST", cause});
}

Failure junkAfterElement(std::string_view rest, std::string_view noun, const char* delimiters) {
    constexpr size_t kShownBytes = 20;
    size_t length = 0;
    while (length < rest.size() && length < kShownBytes && !isSpace(rest[length])) ++length;
    while (length > 0 && length < rest.size() && (rest[length] & 0xC0) == 0x80) --length;
    return malformedList(cat(noun, " element in ", delimiters, " followed by \"", rest.substr(0, length),
                             "\" instead of space"),
                         noun, "JUNK");
}

// The offset after the escape at `offset`. An escaped newline takes the next line's indentation with it.
size_t skipListEscape(std::string_view text, size_t offset) {
    if (++offset == text.size()) return offset;
    if (text[offset++] != '\n') return offset;
    while (offset < text.size() && (text[offset] == ' ' || text[offset] == '\t')) ++offset;
    return offset;
}

// The offset of the brace that closes the one before `offset`; past the text if there is none.
size_t findElementCloseBrace(std::string_view text, size_t offset) {
    for (size_t depth = 1; offset < text.size(); ++offset) {
        if (text[offset] == '\\') {
            ++offset;
        } else if (text[offset] == '{') {
            ++depth;
        } else if (text[offset] == '}' && --depth == 0) {
            break;
        }
    }
    return offset;
}

template <class IsEnd>
ListElement scanUnbracedElement(std::string_view text, size_t start, IsEnd isEnd) {
    bool isVerbatim = true;
    size_t offset = start;
    while (offset < text.size() && !isEnd(text[offset])) {
        if (text[offset] == '\\') {
            isVerbatim = false;
            offset = skipListEscape(text, offset);
        } else {
            ++offset;
        }
    }
    return {start, offset - start, isVerbatim};
}

Value unescapeElement(std::string_view source) {
    std::string text;
    for (size_t escape = source.find('\\'); escape != std::string_view::npos; escape = source.find('\\')) {
        text += source.substr(0, escape);
        source.remove_prefix(escape + substituteBackslash(source.substr(escape), text));
    }
    return text += source;
}

}  // namespace

Value makeElement(std::string_view text) {
    constexpr size_t kDigitsThatFitAWord = 18;
    if (text.size() > 1 && text.size() <= kDigitsThatFitAWord && mayBeCanonicalInt(text)) {
        if (const std::optional<int64_t> number = parseCanonicalInt(text)) return *number;
    }
    return text;
}

Result<std::optional<ListElement>> nextListElement(std::string_view text, size_t& offset,
                                                   std::string_view noun) {
    while (offset < text.size() && isSpace(text[offset])) ++offset;
    if (offset >= text.size()) return std::nullopt;

    const bool isBraced = text[offset] == '{';
    if (!isBraced && text[offset] != '"') {
        const ListElement word = scanUnbracedElement(text, offset, [](char byte) { return isSpace(byte); });
        offset += word.length;
        return word;
    }

    const size_t start = offset + 1;
    const ListElement element = isBraced
                                    ? ListElement{start, findElementCloseBrace(text, start) - start}
                                    : scanUnbracedElement(text, start, [](char byte) { return byte == '"'; });
    const size_t after = start + element.length + 1;
    if (after > text.size()) {
        return malformedList(cat("unmatched open ", isBraced ? "brace" : "quote", " in ", noun), noun,
                             isBraced ? "BRACE" : "QUOTE");
    }
    if (after < text.size() && !isSpace(text[after])) {
        return junkAfterElement(text.substr(after), noun, isBraced ? "braces" : "quotes");
    }
    offset = after;
    return element;
}

Status parseList(std::string_view text, std::string_view noun, ListRep& elements) {
    for (size_t offset = 0;;) {
        const std::optional<ListElement> element = TRY(nextListElement(text, offset, noun));
        if (!element) return {};
        pollLimits();
        const std::string_view content = text.substr(element->start, element->length);
        elements.push(element->isVerbatim ? makeElement(content) : unescapeElement(content));
    }
}

}  // namespace feather::core
