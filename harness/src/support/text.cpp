#include "support/text.h"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>
#include <charconv>

namespace tclconform {
namespace {

constexpr std::string_view kReplacement = "\xEF\xBF\xBD";
constexpr std::size_t kEscapeLength = kReplacement.size() + 2;

bool startsWithEscape(std::string_view text) {
    const auto isDigit = [](char c) { return (c >= '0' && c <= '9') || (c >= 'A' && c <= 'F'); };
    return text.size() >= kEscapeLength && text.starts_with(kReplacement) && isDigit(text[3]) &&
           isDigit(text[4]);
}

std::size_t asciiPrefixLength(std::string_view bytes) {
    const auto isHigh = [](char c) { return static_cast<unsigned char>(c) >= 0x80; };
    return std::find_if(bytes.begin(), bytes.end(), isHigh) - bytes.begin();
}

}  // namespace

std::size_t characterLength(std::string_view bytes) {
    utf8proc_int32_t codePoint = 0;
    const utf8proc_ssize_t length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(bytes.data()),
                                                     static_cast<utf8proc_ssize_t>(bytes.size()), &codePoint);
    return length > 0 ? static_cast<std::size_t>(length) : 0;
}

bool isAscii(std::string_view bytes) {
    return asciiPrefixLength(bytes) == bytes.size();
}

std::size_t validPrefixLength(std::string_view bytes) {
    std::size_t valid = 0;
    while (true) {
        valid += asciiPrefixLength(bytes.substr(valid));
        const std::size_t length = characterLength(bytes.substr(valid));
        if (length == 0) return valid;
        valid += length;
    }
}

std::string toText(std::string_view bytes) {
    std::string text(bytes.substr(0, asciiPrefixLength(bytes)));
    bytes.remove_prefix(text.size());
    while (!bytes.empty()) {
        const std::size_t length = startsWithEscape(bytes) ? 0 : characterLength(bytes);
        if (length == 0)
            text += fmt::format("{}{:02X}", kReplacement, static_cast<unsigned char>(bytes.front()));
        text += bytes.substr(0, length);
        bytes.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return text;
}

std::string toBytes(std::string_view text) {
    std::string bytes;
    while (!text.empty()) {
        if (startsWithEscape(text)) {
            unsigned value = 0;
            std::from_chars(text.data() + kReplacement.size(), text.data() + kEscapeLength, value, 16);
            bytes += static_cast<char>(value);
            text.remove_prefix(kEscapeLength);
        } else {
            bytes += text.front();
            text.remove_prefix(1);
        }
    }
    return bytes;
}

std::string abbreviated(std::string_view text, std::size_t limit) {
    if (text.size() <= limit) return std::string(text);
    while (limit > 0 && (static_cast<unsigned char>(text[limit]) & 0xC0) == 0x80) --limit;
    return std::string(text.substr(0, limit)) + "...";
}

std::string tailOf(std::string_view text, std::size_t limit) {
    if (text.size() <= limit) return std::string(text);
    text.remove_prefix(text.size() - limit);
    while (!text.empty() && characterLength(text) == 0) text.remove_prefix(1);
    return "..." + std::string(text);
}

int newlinesIn(std::string_view text) {
    return static_cast<int>(std::count(text.begin(), text.end(), '\n'));
}

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view kBlanks = " \t\r\n";
    const std::size_t first = text.find_first_not_of(kBlanks);
    if (first == std::string_view::npos) return {};
    return text.substr(first, text.find_last_not_of(kBlanks) - first + 1);
}

std::vector<std::string_view> splitText(std::string_view text, std::string_view separator) {
    std::vector<std::string_view> pieces;
    for (std::size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
        pieces.push_back(text.substr(0, end));
        text.remove_prefix(end + separator.size());
    }
    pieces.push_back(text);
    return pieces;
}

void replaceAll(std::string& text, std::string_view from, std::string_view to) {
    std::size_t found = from.empty() ? std::string::npos : text.find(from);
    if (found == std::string::npos) return;
    std::string replaced;
    std::size_t copied = 0;
    for (; found != std::string::npos; found = text.find(from, copied)) {
        replaced.append(text, copied, found - copied).append(to);
        copied = found + from.size();
    }
    text = std::move(replaced.append(text, copied));
}

std::string printable(std::string_view text) {
    std::string shown;
    while (!text.empty()) {
        const std::string_view character = text.substr(0, std::max<std::size_t>(characterLength(text), 1));
        const auto last = static_cast<unsigned char>(character.back());
        const bool control = character.size() == 1
                                 ? (last < ' ' && last != '\n' && last != '\t') || last >= 0x7F
                                 : character.front() == '\xC2' && last < 0xA0;
        shown += control ? fmt::format("\\x{:02x}", last) : std::string(character);
        text.remove_prefix(character.size());
    }
    return shown;
}

std::string hanging(std::string_view text, std::string_view margin) {
    std::string indented(text);
    replaceAll(indented, "\n", "\n" + std::string(margin));
    return indented;
}

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace tclconform
