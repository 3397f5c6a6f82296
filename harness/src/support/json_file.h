// Reading the JSON files that this program stores: reports, recordings and baselines. All carry a "schema"
// number, and all are refused in the same words when they are cut short, foreign or from a newer version.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/error.h"

namespace tclconform {

struct JsonFormat {
    std::string_view noun;  // "report"
    int newestSchema;
    std::string_view streamedArray = {};  // a top-level member whose objects are handed over one by one
};

using JsonVisitor = std::function<void(const nlohmann::json&)>;

// Calls `onElement` for each object of the streamed array, then `onDocument` with all the rest. What the
// visitors throw (an Error, or nlohmann's exceptions) comes out as an Error that names the file. Before all
// that, `onOpening` gets the members that stand before the array, unchecked; what it throws comes out as it
// is.
void readJsonFile(const std::filesystem::path& path, const JsonFormat& format, const JsonVisitor& onDocument,
                  const JsonVisitor& onElement = {}, const JsonVisitor& onOpening = {});

// Members of an object. An Error names the member that is missing or has the wrong type.
const nlohmann::json& requiredMember(const nlohmann::json& object, const char* name);
const nlohmann::json& optionalArray(const nlohmann::json& object, const char* name);
std::string requiredText(const nlohmann::json& object, const char* name);
std::string optionalText(const nlohmann::json& object, const char* name);
std::vector<std::string> optionalTexts(const nlohmann::json& object, const char* name);
int requiredInteger(const nlohmann::json& object, const char* name);
int optionalInteger(const nlohmann::json& object, const char* name);
bool optionalFlag(const nlohmann::json& object, const char* name);

template <typename Enum>
Enum requiredWord(const nlohmann::json& object, const char* name,
                  std::optional<Enum> (*named)(std::string_view)) {
    const std::string word = requiredText(object, name);
    if (const std::optional<Enum> value = named(word)) return *value;
    throw Error('"' + word + "\" is not a known " + name);
}

}  // namespace tclconform
