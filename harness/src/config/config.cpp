#include "config/config.h"

#include <fmt/core.h>

#include "config/toml_file.h"

namespace tclconform {
namespace {

constexpr std::string_view kConfigName = "tclconform.toml";

// Leaves `target` alone if the key is absent.
template <typename Number>
void readNumber(const toml::table& table, std::string_view key, Number& target, double least,
                double unit = 1) {
    constexpr double kMost = 1e9;
    const toml::node* node = table.get(key);
    if (node == nullptr) return;
    const double value = node->value_or(-1.0);
    if (!node->is_number() || !(value >= least && value <= kMost)) {
        rejectToml(*node, fmt::format("{} must be a number from {} to {}", key, least, kMost));
    }
    target = static_cast<Number>(value * unit);
}

void readLimits(const toml::table& table, Config& config) {
    allowOnlyKeys(table, {"timeout", "output_mib", "memory_mib", "restarts", "reruns"});
    readNumber(table, "timeout", config.limits.timeoutSeconds, 0.001);
    readNumber(table, "output_mib", config.limits.outputBytes, 0.001, kMebibyte);
    readNumber(table, "memory_mib", config.limits.memoryBytes, 1, kMebibyte);
    readNumber(table, "restarts", config.limits.restarts, 0);
    readNumber(table, "reruns", config.reruns, 0);
}

EngineDefinition readEngine(const toml::table& table, const std::filesystem::path& folder) {
    allowOnlyKeys(table, {"command", "args", "env"});
    EngineDefinition engine{requiredTextAt(table, "command"), textsAt(table, "args"), {}, folder};
    for (const auto& [name, value] : tableAt(table, "env")) {
        engine.environment.emplace(name.str(), asText(value, name.str()));
    }
    return engine;
}

// Paths in the file start from its folder.
SuiteSetup readSetup(const toml::table& table, const std::filesystem::path& folder) {
    allowOnlyKeys(table, {"workdir", "preload", "tcltest", "runner", "in_place", "stand_in"});
    const auto located = [&](const std::string& path, std::string_view keyword = {}) {
        return path.empty() || path == keyword ? path : std::filesystem::proximate(folder / path).string();
    };
    SuiteSetup setup{located(textAt(table, "workdir"), SuiteSetup::kOwnFolder),
                     textsAt(table, "preload"),
                     textAt(table, "tcltest"),
                     located(textAt(table, "runner"), SuiteSetup::kNoRunner),
                     flagAt(table, "in_place"),
                     flagAt(table, "stand_in")};
    for (std::string& script : setup.preload) script = located(script);
    return setup;
}

}  // namespace

Config loadConfig(const std::filesystem::path& path, const std::filesystem::path& suite) {
    Config config;
    config.path = path.empty() ? findUpwards(".", kConfigName) : path;
    if (config.path.empty() && !suite.empty()) config.path = findUpwards(suite, kConfigName);
    if (config.path.empty()) return config;

    const toml::table file = parseTomlFile(config.path);
    allowOnlyKeys(file, {"encoding", "engines", "limits", "normalize", "suite"});
    config.legacyEncoding = textAt(file, "encoding");
    readLimits(tableAt(file, "limits"), config);
    const std::filesystem::path folder = std::filesystem::absolute(config.path).parent_path();
    config.setup = readSetup(tableAt(file, "suite"), folder);
    for (const auto& [name, engine] : tableAt(file, "engines")) {
        config.engines.emplace(name.str(), readEngine(asTable(engine, name.str()), folder));
    }
    for (const toml::table* rule : tablesAt(file, "normalize")) {
        allowOnlyKeys(*rule, {"pattern", "replacement"});
        if (requiredTextAt(*rule, "pattern").empty()) rejectToml(*rule, "pattern is empty");
        config.rules.push_back({requiredTextAt(*rule, "pattern"), requiredTextAt(*rule, "replacement"),
                                fmt::format("{}:{}", config.path.string(), rule->source().begin.line)});
    }
    return config;
}

}  // namespace tclconform
