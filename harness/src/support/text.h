// Engines answer with any bytes, and JSON holds only Unicode. `toText` bridges the two without loss, where
// bytes enter the harness; everything after that may rely on valid UTF-8 (which can still hold NULs).
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace tclconform {

// Each byte that is not part of a UTF-8 character becomes U+FFFD and two upper-case hexadecimal digits.
// That includes the three bytes of a lone surrogate, and of a real U+FFFD that has two such digits after it.
std::string toText(std::string_view bytes);

// The inverse of `toText`.
std::string toBytes(std::string_view text);

// The length in bytes of the UTF-8 character that `bytes` starts with, or 0 if it starts with none.
std::size_t characterLength(std::string_view bytes);

bool isAscii(std::string_view bytes);

// The length of the longest prefix that is valid UTF-8.
std::size_t validPrefixLength(std::string_view bytes);

// At most `limit` bytes of `text`, cut between characters, with "..." if anything was left out.
std::string abbreviated(std::string_view text, std::size_t limit);

// The same, but keeps the end.
std::string tailOf(std::string_view text, std::size_t limit);

std::string_view trimmed(std::string_view text);

inline std::string_view firstLineOf(std::string_view text) {
    return text.substr(0, text.find('\n'));
}

int newlinesIn(std::string_view text);

// The pieces between separators, empty ones included.
std::vector<std::string_view> splitText(std::string_view text, std::string_view separator);

void replaceAll(std::string& text, std::string_view from, std::string_view to);

// Text from a case or an engine, with control characters other than newline and tab spelled out (\x1b),
// so that it cannot drive a terminal.
std::string printable(std::string_view text);

// Puts `margin` before every line but the first.
std::string hanging(std::string_view text, std::string_view margin);

// "1 case", "2 cases".
std::string counted(std::size_t count, std::string_view noun);

}  // namespace tclconform
