// unknown, and the autoloader behind it.
//
// The array `auto_index` maps the name of a command to a script that defines it. It is filled from the
// tclIndex files of `auto_path`, and again whenever that list has changed.
#include <algorithm>
#include <set>

#include "scope/access.h"
#include "shell/file/path.h"
#include "shell/file/source.h"
#include "shell/library/installation.h"
#include "shell/library/library.h"
#include "shell/os/file_status.h"

namespace feather::shell {
namespace {

struct Autoloader {
    Value indexedPath = Value::none();  // `auto_path`, when the indexes were last read
    std::set<std::string, std::less<>> loading;
};

std::vector<std::string_view> splitLines(std::string_view text) {
    std::vector<std::string_view> lines;
    for (size_t start = 0; start < text.size();) {
        const size_t end = std::min(text.find('\n', start), text.size());
        lines.push_back(text.substr(start, end - start));
        start = end + 1;
    }
    return lines;
}

// The first format of index has a name and a file on each line.
Status readPlainIndex(Interp& interp, const Value& folder, std::string_view text) {
    for (const std::string_view line : splitLines(text)) {
        const Result<List> words = toList(line);
        if (line.starts_with('#') || !words.ok() || words->size() != 2) continue;
        TRY(writeVariable(interp, {"::auto_index", (*words)[0]},
                          makeList({"::tcl::Pkg::source", joinPath(folder.str(), (*words)[1].str())})));
    }
    return {};
}

Status readIndexOf(Interp& interp, const Value& folder) {
    const Value path = joinPath(folder.str(), "tclIndex");
    if (access(nativePath(path), R_OK) != 0) return {};
    const Value text = TRY(readScript(path, "utf-8"));
    const std::string_view heading = text.str().substr(0, text.str().find('\n'));
    if (heading == "# Tcl autoload index file: each line identifies a Tcl")
        return readPlainIndex(interp, folder, text.str());
    if (heading != "# Tcl autoload index file, version 2.0")
        return error(cat(path, " isn't a proper Tcl index file"));
    TRY(invoke(interp, {"::apply", makeList({"dir", cat("::global auto_index auto_path; ", text)}), folder}));
    return {};
}

// Says whether it read anything. The first folder has the last word, and feather's commands stand in for
// their namesakes in Tcl's library.
Result<bool> refreshIndex(Interp& interp) {
    Value path = globalOrNone(interp, "::auto_path");
    if (path.isNone()) path = Value();
    Value& indexed = interp.state<Autoloader>().indexedPath;
    if (indexed.exists() && indexed.equals(path) && variableExists(interp, Value("::auto_index")))
        return false;
    indexed = path;
    const List folders = TRY(toList(path));
    const auto isLibrary = [](const Value& folder) { return folder.is(libraryFolder()); };
    if (std::none_of(folders.begin(), folders.end(), isLibrary)) TRY(indexLibraryCommands(interp));
    for (size_t i = folders.size(); i-- > 0;) {
        TRY(readIndexOf(interp, folders[i]));
        if (isLibrary(folders[i])) TRY(indexLibraryCommands(interp));
    }
    return true;
}

// The keys of `auto_index` that a call of `command` from `space` may mean. A global command has no colons.
std::vector<Value> indexKeys(std::string_view command, std::string_view space) {
    std::string name;
    size_t separators = 0;
    for (size_t i = 0; i < command.size();) {
        const bool isSeparator = command.substr(i).starts_with("::");
        name += isSeparator ? std::string_view("::") : command.substr(i, 1);
        separators += isSeparator ? 1 : 0;
        i = isSeparator ? std::min(command.find_first_not_of(':', i), command.size()) : i + 1;
    }
    if (name.starts_with("::")) return {separators == 1 ? name.substr(2) : name};
    const Value global = separators == 0 ? name : "::" + name;
    if (space == "::") return {global};
    return {cat(space, "::", name), global};
}

Status runIndexEntry(Interp& interp, const Value& key) {
    const Value script = TRY(readVariable(interp, {"::auto_index", key}));
    TRY(interp.evaluateNow(script, {.scope = &interp.globalFrame()}));
    return {};
}

Result<bool> loadIndexed(Interp& interp, const std::vector<Value>& keys) {
    for (const Value& key : keys) {
        if (!variableExists(interp, {"::auto_index", key})) continue;
        TRY(runIndexEntry(interp, key));
        if (findCommand(interp, key.str(), interp.globalNamespace()) != nullptr) return true;
    }
    return false;
}

Outcome autoLoad(Interp& interp, Args args) {
    const Value space = args[2].isEmpty() ? interp.currentNamespace().fullName : args[2];
    std::vector<Value> keys = indexKeys(args[1].str(), space.str());
    if (!keys.back().equals(args[1])) keys.push_back(args[1]);
    return TRY(loadIndexed(interp, keys)) || (TRY(refreshIndex(interp)) && TRY(loadIndexed(interp, keys)));
}

Outcome autoLoadIndex(Interp& interp, Args /*args*/) {
    return TRY(refreshIndex(interp));
}

Outcome autoQualify(Interp& /*interp*/, Args args) {
    return makeList(indexKeys(args[1].str(), args[2].str()));
}

Outcome autoImport(Interp& interp, Args args) {
    if (args[1].str().find("::") == std::string_view::npos) return {};
    TRY(refreshIndex(interp));
    for (const Value& pattern : indexKeys(args[1].str(), interp.currentNamespace().fullName.str())) {
        const Value matches = TRY(invoke(interp, {"::tcl::array::names", "::auto_index", pattern}));
        const List keys = TRY(toList(matches));
        for (const Value& key : keys) {
            if (splitQualifiedName(key.str()).qualifiers == splitQualifiedName(pattern.str()).qualifiers &&
                findCommand(interp, key.str(), interp.globalNamespace()) == nullptr) {
                TRY(runIndexEntry(interp, key));
            }
        }
    }
    return {};
}

Value findProgram(const Value& name) {
    const auto isProgram = [](const Value& path) {
        return access(nativePath(path), X_OK) == 0 && !isFolder(path);
    };
    if (splitPath(name.str()).size() != 1) return isProgram(name) ? makeList({name}) : Value();
    const char* path = std::getenv("PATH");
    for (const std::string_view folder : splitSearchPath(path != nullptr ? path : "")) {
        const Value candidate = joinPath(joinPath({}, folder.empty() ? "." : folder), name.str());
        if (isProgram(candidate)) return makeList({candidate});
    }
    return {};
}

Outcome autoExecOk(Interp& interp, Args args) {
    const Value array = "::auto_execs";
    if (variableExists(interp, {array, args[1]})) return readVariable(interp, {array, args[1]});
    return writeVariable(interp, {array, args[1]}, findProgram(args[1]));
}

Outcome writeLogLine(Interp& interp, Args args) {
    static_cast<void>(invoke(interp, {"::puts", "stderr", args[1]}));
    return {};
}

Result<bool> loadUnknownCommand(Interp& interp, const Value& name) {
    if (variableExists(interp, Value("::auto_noload"))) return false;
    if (!interp.state<Autoloader>().loading.emplace(name.str()).second)
        return error(cat("self-referential recursion in \"unknown\" for command \"", name, '"'));
    Outcome loaded = invoke(interp, {"::auto_load", name, interp.currentNamespace().fullName});
    interp.state<Autoloader>().loading.erase(std::string(name.str()));
    if (loaded.status() == kError) loaded.abrupt().note(cat("(autoloading \"", name, "\")"));
    return toBool(TRY(std::move(loaded)));
}

bool isAtPrompt(Interp& interp) {
    const Value setting = globalOrNone(interp, "::tcl_interactive");
    if (interp.scope->level != 0 || !interp.scriptPath.isEmpty() || setting.isNone()) return false;
    const Result<bool> flag = toBool(setting);
    return flag.ok() && *flag;
}

// !!, !EVENT and ^OLD^NEW. None if `word` is none of them.
Outcome recallFromHistory(Interp& interp, std::string_view word) {
    if (word.size() > 1 && word[0] == '!')
        return invoke(interp, {"::history", "event", word == "!!" ? "-1" : word.substr(1)});
    const size_t middle = word.find('^', 1);
    if (!word.starts_with('^') || middle == std::string_view::npos) return Value::none();
    std::string_view replacement = word.substr(middle + 1);
    if (replacement.ends_with('^')) replacement.remove_suffix(1);
    const Value previous = TRY(invoke(interp, {"::history", "event"}));
    return invoke(interp, {"::regsub", "-all", "--", word.substr(1, middle - 1), previous, replacement});
}

// The script that a user at the prompt means by words whose first is no command, or none.
Outcome guessAtPrompt(Interp& interp, Args words) {
    const Value& name = words[0];
    ListBuilder command;
    const bool mayExecute = !variableExists(interp, Value("::auto_noexec"));
    if (const Value program = mayExecute ? TRY(invoke(interp, {"::auto_execok", name})) : Value();
        !program.isEmpty()) {
        command.append(std::array<Value, 3>{"::exec", ">&@stdout", "<@stdin"});
        command.append(TRY(toList(program)));
        command.append(words.subspan(1));
        return command.finish();
    }
    if (const Value recalled = TRY(recallFromHistory(interp, name.str())); recalled.exists()) {
        logLine(interp, recalled);
        TRY(invoke(interp, {"::history", "change", recalled, 0}));
        return recalled;
    }
    std::vector<Value> candidates;
    for (const Command& each : interp.globalNamespace().commands) {
        if (!name.isEmpty() && each.name.str().starts_with(name.str())) candidates.push_back(each.name);
    }
    if (candidates.empty()) return Value::none();
    if (candidates.size() > 1) {
        std::ranges::sort(candidates, {}, [](const Value& each) { return each.str(); });
        return error(cat("ambiguous command name \"", name, "\": ", makeList(candidates)));
    }
    command.push(candidates[0]);
    command.append(words.subspan(1));
    return command.finish();
}

Started unknownCommand(Interp& interp, Args args) {
    const Args words = args.subspan(1);
    const Value name = words.empty() ? Value() : words[0];
    if (!words.empty() && TRY(loadUnknownCommand(interp, name))) return interp.startCommand(words);
    if (!words.empty() && isAtPrompt(interp)) {
        if (const Value script = TRY(guessAtPrompt(interp, words)); script.exists())
            return interp.startScript(script);
    }
    std::string message = cat("invalid command name \"", name, '"');
    if (!hasTclLibrary() &&
        (name.str().starts_with("safe::interp") || name.str().starts_with("::safe::interp")))
        message += ": " + adviceOnLibrary("the Safe Base");
    return error(message, {"TCL", "LOOKUP", "COMMAND", name});
}

constexpr LibraryCommand kAutoloadCommands[] = {
    {"unknown", "args", unknownCommand},    {"auto_import", "pattern", autoImport},
    {"auto_execok", "name", autoExecOk},    {"auto_load", "cmd {namespace {}}", autoLoad},
    {"auto_load_index", "", autoLoadIndex}, {"auto_qualify", "cmd namespace", autoQualify},
    {"tclLog", "string", writeLogLine},
};

}  // namespace

LibraryCommands autoloadCommands() {
    return kAutoloadCommands;
}

}  // namespace feather::shell
