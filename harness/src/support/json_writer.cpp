#include "support/json_writer.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.h"

namespace tclconform {
namespace {

// Appends the character that `text` starts with, which is not plain ASCII, and gives its length.
std::size_t appendSpecialCharacter(std::string& out, std::string_view text) {
    switch (text.front()) {
        case '"': out += "\\\""; return 1;
        case '\\': out += "\\\\"; return 1;
        case '\n': out += "\\n"; return 1;
        case '\t': out += "\\t"; return 1;
        default: break;
    }
    const std::size_t length = characterLength(text);
    if (length == 0) {
        out += toText(text.substr(0, 1));
    } else if (length == 1) {
        out += fmt::format("\\u{:04x}", static_cast<int>(text.front()));
    } else {
        out += text.substr(0, length);
    }
    return std::max<std::size_t>(length, 1);
}

}  // namespace

void appendJsonString(std::string& out, std::string_view text) {
    const auto isPlain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
    out += '"';
    while (true) {
        const std::size_t plain = std::find_if_not(text.begin(), text.end(), isPlain) - text.begin();
        out.append(text.data(), plain);
        text.remove_prefix(plain);
        if (text.empty()) break;
        text.remove_prefix(appendSpecialCharacter(out, text));
    }
    out += '"';
}

JsonObjectWriter::JsonObjectWriter(std::string& out, std::string_view separator)
    : out_(out), separator_(separator) {
    out_ += '{';
}

std::string& JsonObjectWriter::key(std::string_view name) {
    if (!empty_) out_ += separator_;
    empty_ = false;
    out_ += '"';
    return out_.append(name).append("\": ");
}

void JsonObjectWriter::text(std::string_view name, std::string_view value) {
    appendJsonString(key(name), value);
}

void JsonObjectWriter::textIfAny(std::string_view name, std::string_view value) {
    if (!value.empty()) text(name, value);
}

void JsonObjectWriter::number(std::string_view name, std::int64_t value) {
    key(name) += std::to_string(value);
}

void JsonObjectWriter::flagIfSet(std::string_view name, bool value) {
    if (value) key(name) += "true";
}

}  // namespace tclconform
