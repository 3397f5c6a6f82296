// Writing arbitrary text into Markdown, HTML and XML so that it stays text. Control characters come out
// as `printable` spells them.
#pragma once

#include <string>
#include <string_view>

namespace tclconform {

// One line of GitHub's Markdown, fit for a heading, a list item, a table cell or the text of a link.
std::string markdownText(std::string_view text);

// A code span on one line, for use outside tables.
std::string markdownCode(std::string_view text);

// A fenced block, with the newline that ends it.
std::string markdownBlock(std::string_view text, std::string_view language = "text");

// Without the characters that XML 1.0 has no way to hold.
std::string xmlCharacters(std::string_view text);

// The content of an element or a quoted attribute, in HTML or XML.
std::string markupText(std::string_view text);

}  // namespace tclconform
