// From a spelling to an engine.
#include <fmt/core.h>
#include <unistd.h>

#include <cstdlib>
#include <sstream>
#include <utility>

#include "engine/engine.h"
#include "engine/expectation.h"
#include "engine/host_engine.h"
#include "engine/recording.h"
#include "engine/shell_engine.h"
#include "install/recipe.h"
#include "os/bundle.h"
#include "support/error.h"
#include "support/quoting.h"
#include "support/text.h"

namespace tclconform {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kHostPrefix = "host:";
constexpr std::string_view kScriptPrefix = "script:";
constexpr std::string_view kRecordedPrefix = "recorded:";
constexpr const char* kTcl9Variable = "TCLCONFORM_TCL9";

enum class Role { Shell, Host, Script, Recording, Expectations };

struct Resolution {
    Role role = Role::Shell;
    CommandLine command;  // for a recording, its folder
};

std::string_view prefixOf(Role role) {
    switch (role) {
        case Role::Host: return kHostPrefix;
        case Role::Script: return kScriptPrefix;
        case Role::Recording: return kRecordedPrefix;
        default: return {};
    }
}

std::string environmentValue(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

// Quotes and backslashes work as in sh, and nothing is expanded.
std::vector<std::string> splitCommand(std::string_view line) {
    std::vector<std::string> words;
    bool inWord = false;
    char quote = 0;
    for (std::size_t i = 0; i < line.size(); ++i) {
        const char c = line[i];
        if (quote == 0 && (c == ' ' || c == '\t' || c == '\n')) {
            inWord = false;
            continue;
        }
        if (!std::exchange(inWord, true)) words.emplace_back();
        if (c == quote || (quote == 0 && (c == '"' || c == '\''))) {
            quote = quote == 0 ? c : '\0';
        } else {
            const bool escape = c == '\\' && quote != '\'' && i + 1 < line.size();
            words.back() += escape ? line[++i] : c;
        }
    }
    if (quote != 0) throw Error(fmt::format("the engine \"{}\" has a quote that is not closed", line));
    return words;
}

bool isProgram(const fs::path& path) {
    std::error_code absent;
    return fs::is_regular_file(path, absent) && ::access(path.c_str(), X_OK) == 0;
}

std::optional<fs::path> findProgram(const std::string& name, const fs::path& folder) {
    if (name.find('/') != std::string::npos) {
        return isProgram(folder / name) ? std::optional(folder / name) : std::nullopt;
    }
    std::istringstream searchPath(environmentValue("PATH"));
    for (std::string entry; std::getline(searchPath, entry, ':');) {
        if (isProgram(fs::path(entry) / name)) return fs::absolute(fs::path(entry) / name);
    }
    return std::nullopt;
}

fs::path findTcl9() {
    if (const std::string named = environmentValue(kTcl9Variable); !named.empty()) {
        if (const auto program = findProgram(named, fs::current_path())) return *program;
        throw Error(fmt::format("no Tcl 9: {} names {}, which is not a program", kTcl9Variable, named));
    }
    if (const auto program = findProgram("tclsh9.0", {})) return *program;
    if (const auto installed = installedEngine("tcl9")) return installed->words.front();
    const fs::path reference = bundledPath("reference");
    throw Error(
        fmt::format("no Tcl 9 was found. Run `tclconform install tcl9` to put one in your cache folder, or "
                    "put tclsh9.0 on PATH, or name it in {}.\n"
                    "The bundled corpus can also run against a recording: --reference {}",
                    kTcl9Variable, shellWord("recorded:" + (reference / "recording").string())));
}

fs::path programNamed(const std::string& name, const fs::path& folder) {
    if (name == "tcl9") return findTcl9();
    if (name == "feather" && isProgram(programFolder() / name)) return programFolder() / name;
    if (const auto program = findProgram(name, folder)) return *program;
    if (recipeNamed(name))
        throw Error(fmt::format("{0} is not installed: run `tclconform install {0}`", name));
    throw Error(fmt::format(
        "no engine \"{}\": it is not a program, nor a name that `tclconform engines` lists", name));
}

// An engine may start in another folder, so an argument that names a file here is made absolute.
std::string anchored(const std::string& word, const fs::path& folder) {
    std::error_code absent;
    const fs::file_status status = fs::status(folder / word, absent);
    const bool isPath =
        fs::is_regular_file(status) || (fs::exists(status) && word.find('/') != std::string::npos);
    return isPath ? (folder / word).string() : word;
}

Resolution resolveCommand(std::string_view line, const fs::path& folder, const Config* config);

Resolution resolveDefinition(const EngineDefinition& definition) {
    Resolution resolution = resolveCommand(definition.command, definition.folder, nullptr);
    for (const std::string& word : definition.arguments) {
        resolution.command.words.push_back(anchored(word, definition.folder));
    }
    for (const auto& [name, value] : definition.environment) resolution.command.environment[name] = value;
    return resolution;
}

// The first word may be a name from `config`.
Resolution resolveCommand(std::string_view line, const fs::path& folder, const Config* config) {
    if (line == "expected") return {Role::Expectations, {}};
    if (line.starts_with(kRecordedPrefix)) {
        const fs::path recording = line.substr(kRecordedPrefix.size());
        return {Role::Recording, {{config != nullptr ? recording : folder / recording}, {}}};
    }
    const Role prefixed = line.starts_with(kHostPrefix)     ? Role::Host
                          : line.starts_with(kScriptPrefix) ? Role::Script
                                                            : Role::Shell;
    line.remove_prefix(prefixOf(prefixed).size());
    const bool pathWithSpaces = line.find('/') != std::string_view::npos && isProgram(folder / line);
    const std::vector<std::string> words =
        pathWithSpaces ? std::vector{std::string(line)} : splitCommand(line);
    if (words.empty()) throw Error("an engine's command is empty");

    Resolution resolution;
    if (config != nullptr && config->engines.contains(words.front())) {
        resolution = resolveDefinition(config->engines.at(words.front()));
    } else if (const auto installed = installedEngine(words.front()); installed && words.front() != "tcl9") {
        resolution.command = *installed;
    } else {
        resolution.command.words = {programNamed(words.front(), folder)};
    }
    if (prefixed != Role::Shell) resolution.role = prefixed;
    for (std::size_t i = 1; i < words.size(); ++i)
        resolution.command.words.push_back(anchored(words[i], folder));
    return resolution;
}

EnginePtr construct(const std::string& name, const Resolution& resolution, const Limits& limits) {
    switch (resolution.role) {
        case Role::Shell: return std::make_shared<ShellEngine>(name, resolution.command, limits);
        case Role::Host:
            return std::make_shared<HostEngine>(name, resolution.command, limits,
                                                HostEngine::Transport::Descriptor);
        case Role::Script:
            return std::make_shared<HostEngine>(name, resolution.command, limits,
                                                HostEngine::Transport::Script);
        case Role::Recording: return std::make_shared<RecordedEngine>(name, resolution.command.words.front());
        case Role::Expectations: break;
    }
    return std::make_shared<ExpectedEngine>(name);
}

}  // namespace

EnginePtr openEngine(const std::string& spelling, const Config& config) {
    const Resolution resolution = resolveCommand(spelling, fs::current_path(), &config);
    EnginePtr engine = construct(toText(spelling), resolution, config.limits);
    if (spelling == "tcl9" && !engine->info().version.starts_with("9.")) {
        throw Error(fmt::format(
            "tcl9 must be a Tcl 9, but the version of {} is \"{}\". `tclconform install tcl9` fetches one.",
            resolveSpelling(spelling, config), engine->info().version));
    }
    return engine;
}

std::vector<std::string> knownEngineNames(const Config& config) {
    std::vector<std::string> names;
    for (const char* name : {"feather", "tcl9", "expected"}) {
        if (!config.engines.contains(name)) names.emplace_back(name);
    }
    for (const auto& [name, definition] : config.engines) names.push_back(name);
    return names;
}

std::string resolveSpelling(const std::string& spelling, const Config& config) {
    const Resolution resolution = resolveCommand(spelling, fs::current_path(), &config);
    if (resolution.role == Role::Expectations) return "each case's own -result and -returnCodes";
    std::string line(prefixOf(resolution.role));
    for (const std::string& word : resolution.command.words) line += shellWord(word) + " ";
    return std::string(trimmed(line));
}

}  // namespace tclconform
