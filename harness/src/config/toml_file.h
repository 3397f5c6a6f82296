// Strict reading of the TOML files that people write. Every Error names the file and the line.
#pragma once

#include <toml++/toml.h>

#include <filesystem>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace tclconform {

toml::table parseTomlFile(const std::filesystem::path& path);

[[noreturn]] void rejectToml(const toml::node& node, std::string_view complaint);

// `what` names the node in the complaint.
const toml::table& asTable(const toml::node& node, std::string_view what);
std::string asText(const toml::node& node, std::string_view what);

// A misspelled key would otherwise be ignored.
void allowOnlyKeys(const toml::table& table, std::initializer_list<std::string_view> keys);

std::string requiredTextAt(const toml::table& table, std::string_view key);

// These give nothing if the key is absent.
std::string textAt(const toml::table& table, std::string_view key);
bool flagAt(const toml::table& table, std::string_view key);
std::vector<std::string> textsAt(const toml::table& table, std::string_view key);
std::vector<const toml::table*> tablesAt(const toml::table& table, std::string_view key);
const toml::table& tableAt(const toml::table& table, std::string_view key);

// The nearest file of that name in or above `folder`; empty if there is none.
std::filesystem::path findUpwards(const std::filesystem::path& folder, std::string_view name);

}  // namespace tclconform
