#include "support/markup.h"

#include <algorithm>
#include <cctype>

#include "support/text.h"

namespace tclconform {
namespace {

std::string onOneLine(std::string_view text) {
    std::string line = printable(text);
    std::replace(line.begin(), line.end(), '\n', ' ');
    return line;
}

// A run of backticks that is longer than any in `text`.
std::string fenceFor(std::string_view text, std::size_t shortest) {
    std::size_t run = 0;
    for (const char c : text) {
        run = c == '`' ? run + 1 : 0;
        shortest = std::max(shortest, run + 1);
    }
    return std::string(shortest, '`');
}

// Whether `before` and then `rest` would start a list, a rule or a bare link.
bool startsConstruct(std::string_view before, std::string_view rest) {
    if (rest.starts_with("://") || (rest.front() == '.' && before.ends_with("www"))) return true;
    if (before.empty()) return std::ispunct(static_cast<unsigned char>(rest.front())) != 0;
    return (rest.starts_with(". ") || rest.starts_with(") ")) &&
           before.find_first_not_of("0123456789") == std::string_view::npos;
}

}  // namespace

std::string markdownText(std::string_view text) {
    constexpr std::string_view kSpecials = "\\`*_[]|~$#";
    const std::string line = onOneLine(trimmed(text));
    const std::string_view view = line;
    std::string escaped;
    for (std::size_t i = 0; i < view.size(); ++i) {
        switch (view[i]) {
            case '<': escaped += "&lt;"; continue;
            case '>': escaped += "&gt;"; continue;
            case '&': escaped += "&amp;"; continue;
            default: break;
        }
        if (kSpecials.find(view[i]) != std::string_view::npos ||
            startsConstruct(view.substr(0, i), view.substr(i))) {
            escaped += '\\';
        }
        escaped += view[i];
    }
    return escaped;
}

std::string markdownCode(std::string_view text) {
    const std::string line = onOneLine(text);
    const std::string fence = fenceFor(line, 1);
    const char* padding = fence.size() > 1 || line.empty() ? " " : "";
    return fence + padding + line + padding + fence;
}

std::string markdownBlock(std::string_view text, std::string_view language) {
    const std::string fence = fenceFor(text, 3);
    return fence + std::string(language) + "\n" + printable(text) + "\n" + fence + "\n";
}

std::string xmlCharacters(std::string_view text) {
    std::string characters = printable(text);
    replaceAll(characters, "\xEF\xBF\xBE", "\\ufffe");
    replaceAll(characters, "\xEF\xBF\xBF", "\\uffff");
    return characters;
}

std::string markupText(std::string_view text) {
    std::string escaped = xmlCharacters(text);
    replaceAll(escaped, "&", "&amp;");
    replaceAll(escaped, "<", "&lt;");
    replaceAll(escaped, ">", "&gt;");
    replaceAll(escaped, "\"", "&quot;");
    return escaped;
}

}  // namespace tclconform
