#include "support/quoting.h"

#include <algorithm>
#include <cctype>

#include "support/text.h"

namespace tclconform {
namespace {

// To JTcl, as to Java, the four separators from 1C to 1F are white space.
constexpr std::string_view kTclSpecials = " \t\n\r\f\v\"#$;[]\\{}\x1A\x1C\x1D\x1E\x1F";

// Reading a script turns a carriage return into a newline and ends at Ctrl-Z, even inside braces.
bool fitsInBraces(std::string_view text) {
    int depth = 0;
    for (std::size_t i = 0; i < text.size() && depth >= 0; ++i) {
        if (text[i] == '{') ++depth;
        if (text[i] == '}') --depth;
        if (text[i] == '\\' && (++i == text.size() || text[i] == '\n')) return false;
        if (text[i] == '\r' || text[i] == '\x1A') return false;
    }
    return depth == 0;
}

}  // namespace

std::string tclWord(std::string_view text) {
    const auto isSpecial = [](char c) { return kTclSpecials.find(c) != std::string_view::npos; };
    if (!text.empty() && std::none_of(text.begin(), text.end(), isSpecial)) return std::string(text);
    if (fitsInBraces(text)) return "{" + std::string(text) + "}";
    std::string word;
    for (const char c : text) {
        if (isSpecial(c)) word += '\\';
        switch (c) {
            case '\n': word += 'n'; break;
            case '\r': word += 'r'; break;
            case '\x1A': word += "032"; break;
            default: word += c;
        }
    }
    return word;
}

std::string shellWord(std::string_view text) {
    const auto isPlain = [](char c) {
        return std::isalnum(static_cast<unsigned char>(c)) != 0 ||
               std::string_view("%+,-./:=@_").find(c) != std::string_view::npos;
    };
    std::string word(text);
    if (!text.empty() && std::all_of(text.begin(), text.end(), isPlain)) return word;
    replaceAll(word, "'", "'\\''");
    return "'" + word + "'";
}

}  // namespace tclconform
