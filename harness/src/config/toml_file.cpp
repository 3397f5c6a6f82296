#include "config/toml_file.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "support/error.h"
#include "support/text.h"
#include "support/text_file.h"

namespace tclconform {
namespace {

const toml::array& arrayAt(const toml::table& table, std::string_view key) {
    static const toml::array kEmpty;
    const toml::node* node = table.get(key);
    if (node == nullptr) return kEmpty;
    if (!node->is_array()) rejectToml(*node, fmt::format("{} must be a list", key));
    return *node->as_array();
}

// The parser makes a table for each part of a dotted key, and frees them by recursion. A key is on one line.
void refuseDeepKeys(std::string_view text, const std::filesystem::path& path) {
    constexpr std::ptrdiff_t kMostDots = 1000;
    int number = 0;
    for (const std::string_view line : splitText(text, "\n")) {
        ++number;
        if (std::count(line.begin(), line.end(), '.') > kMostDots)
            throw Error(
                fmt::format("{}:{}: a line may have at most {} dots", path.string(), number, kMostDots));
    }
}

}  // namespace

toml::table parseTomlFile(const std::filesystem::path& path) {
    const std::string text = readTextFile(path);
    refuseDeepKeys(text, path);
    try {
        return toml::parse(text, path.string());
    } catch (const toml::parse_error& error) {
        throw Error(fmt::format("{}:{}: {}", path.string(), error.source().begin.line, error.description()));
    }
}

void rejectToml(const toml::node& node, std::string_view complaint) {
    const toml::source_region& source = node.source();
    throw Error(fmt::format("{}:{}: {}", source.path ? *source.path : "", source.begin.line, complaint));
}

const toml::table& asTable(const toml::node& node, std::string_view what) {
    if (!node.is_table()) rejectToml(node, fmt::format("{} must be a table", what));
    return *node.as_table();
}

std::string asText(const toml::node& node, std::string_view what) {
    if (!node.is_string()) rejectToml(node, fmt::format("{} must be a string", what));
    return node.as_string()->get();
}

void allowOnlyKeys(const toml::table& table, std::initializer_list<std::string_view> keys) {
    for (const auto& [key, node] : table) {
        if (std::find(keys.begin(), keys.end(), key.str()) != keys.end()) continue;
        rejectToml(node, fmt::format("unknown key \"{}\": the keys here are {}", key.str(),
                                     fmt::join(keys.begin(), keys.end(), ", ")));
    }
}

std::string requiredTextAt(const toml::table& table, std::string_view key) {
    if (!table.contains(key)) rejectToml(table, fmt::format("{} is missing", key));
    return textAt(table, key);
}

std::string textAt(const toml::table& table, std::string_view key) {
    const toml::node* node = table.get(key);
    return node != nullptr ? asText(*node, key) : "";
}

bool flagAt(const toml::table& table, std::string_view key) {
    const toml::node* node = table.get(key);
    if (node != nullptr && !node->is_boolean())
        rejectToml(*node, fmt::format("{} must be true or false", key));
    return node != nullptr && node->value_or(false);
}

std::vector<std::string> textsAt(const toml::table& table, std::string_view key) {
    std::vector<std::string> texts;
    for (const toml::node& item : arrayAt(table, key))
        texts.push_back(asText(item, fmt::format("each of {}", key)));
    return texts;
}

std::vector<const toml::table*> tablesAt(const toml::table& table, std::string_view key) {
    std::vector<const toml::table*> tables;
    for (const toml::node& item : arrayAt(table, key))
        tables.push_back(&asTable(item, fmt::format("each {}", key)));
    return tables;
}

const toml::table& tableAt(const toml::table& table, std::string_view key) {
    static const toml::table kEmpty;
    const toml::node* node = table.get(key);
    return node != nullptr ? asTable(*node, key) : kEmpty;
}

std::filesystem::path findUpwards(const std::filesystem::path& folder, std::string_view name) {
    std::error_code absent;
    for (std::filesystem::path at = std::filesystem::absolute(folder).lexically_normal();;
         at = at.parent_path()) {
        if (std::filesystem::is_regular_file(at / name, absent)) return at / name;
        if (at == at.parent_path()) return {};
    }
}

}  // namespace tclconform
