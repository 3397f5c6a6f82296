// The commands that write indexes: auto_mkindex, which reads scripts without running them, and
// pkg_mkIndex, which runs each in an interpreter of its own and sees what it has provided.
#include <algorithm>
#include <map>
#include <set>

#include "commands/interp/children.h"
#include "commands/package/registry.h"
#include "shell/file/path.h"
#include "shell/file/source.h"
#include "shell/library/library.h"
#include "shell/os/file_status.h"
#include "syntax/script.h"
#include "value/dict.h"
#include "vm/ensemble.h"

namespace feather::shell {
namespace {

// Names relative to `folder`, sorted.
Result<std::vector<Value>> filesToIndex(Interp& interp, const Value& folder, Args patterns) {
    ListBuilder words;
    words.append(std::array<Value, 7>{"::glob", "-directory", folder, "-tails", "-types", "f", "--"});
    words.append(patterns);
    const List found = TRY(toList(TRY(interp.invokeNow(words.items()))));
    std::vector<Value> files(found.begin(), found.end());
    std::ranges::sort(files, {}, [](const Value& file) { return file.str(); });
    return files;
}

// A reader never sees half an index.
Outcome replaceIndex(const Value& folder, std::string_view name, std::string_view text) {
    const Value path = joinPath(folder.str(), name);
    TRY(explained(replaceFile(path, text), "couldn't open", path));
    return {};
}

// The words, for an index, that name a file of its folder.
std::string pathInIndex(const Value& file) {
    ListBuilder parts;
    for (const std::string_view part : splitPath(file.str())) parts.push(part);
    return cat("[file join $dir ", parts.finish(), ']');
}

std::string fullNameIn(std::string_view space, std::string_view name) {
    return name.starts_with("::") ? std::string(name) : cat(space == "::" ? "" : space, "::", name);
}

std::string indexKeyOf(const std::string& fullName) {
    return fullName.find("::", 2) == std::string::npos ? fullName.substr(2) : fullName;
}

// Appends the commands that `script` defines with literal words, outside all control structures.
Status findDefinitions(std::string_view script, const std::string& space, std::vector<std::string>& names) {
    checkStack();
    Tokens tokens;
    ScriptParser parser(script, wholeOf(script), tokens);
    for (; parser.hasCommand(); tokens.clear()) {
        if (!parser.parseCommand()) return error(parser.error().message);
        std::vector<std::string> words;
        for (const Token& word : tokens[0].children())
            words.push_back(constantText(word, script).value_or(""));
        if (words.size() < 3) continue;
        const std::string_view command =
            std::string_view(words[0]).substr(words[0].starts_with("::") ? 2 : 0);
        std::string defined;
        if (command == "proc") {
            defined = words[1];
        } else if ((command == "oo::class" || command == "class") && words[1] == "create") {
            defined = words[2];
        } else if (command == "namespace" && words[1] == "eval" && words.size() == 4) {
            TRY(findDefinitions(words[3], fullNameIn(space, words[2]), names));
        } else if (command == "namespace" && words[1] == "ensemble" && words[2] == "create") {
            const auto option = std::ranges::find(words, "-command");
            defined = words.end() - option > 1 ? option[1] : space;
        }
        if (!defined.empty()) names.push_back(indexKeyOf(fullNameIn(space, defined)));
    }
    return {};
}

// The same by the look of its lines, for a script that need not even parse.
Status findProcedureLines(std::string_view script, const std::string& space,
                          std::vector<std::string>& names) {
    const std::string text = cat('\n', script, '\n');
    for (size_t at = 0; (at = text.find("\nproc", at)) != std::string::npos;) {
        at += 5;
        const size_t start = text.find_first_not_of(" \t", at);
        const size_t end = text.find_first_of(" \t\n", start);
        if (start != at && end != start)
            names.push_back(indexKeyOf(fullNameIn(space, text.substr(start, end - start))));
    }
    return {};
}

template <auto kFind>
Outcome makeCommandIndex(Interp& interp, Args args) {
    const Value everyScript = "*.tcl";
    const std::vector<Value> files =
        TRY(filesToIndex(interp, args[1], args.size() > 2 ? args.subspan(2) : Args(&everyScript, 1)));
    std::string index =
        "# Tcl autoload index file, version 2.0\n"
        "# Written by auto_mkindex. Each entry gives the script that defines a command.\n\n";
    for (const Value& file : files) {
        const Value script = TRY(readScript(joinPath(args[1].str(), file.str()), "utf-8"));
        std::vector<std::string> names;
        TRY(kFind(script.str(), "::", names));
        for (const std::string& name : names) {
            index += cat("set ", makeList({cat("auto_index(", name, ')')}), " [list source -encoding utf-8 ",
                         pathInIndex(file), "]\n");
        }
    }
    return replaceIndex(args[1], "tclIndex", index);
}

struct PackageFile {
    Value name;
    const char* loader;
    Value commands;  // empty to load it at once
};

std::string offerScript(const Value& name, const Value& version, const std::vector<PackageFile>& files) {
    std::string steps;
    ListBuilder lazyFiles;
    for (const PackageFile& file : files) {
        if (file.commands.isEmpty()) {
            steps += cat(steps.empty() ? "" : "\\n", "[list ", file.loader, ' ', pathInIndex(file.name), ']');
        } else {
            lazyFiles.push(makeList({file.name, file.loader, file.commands}));
        }
    }
    if (lazyFiles.size() != 0) {
        steps += cat(steps.empty() ? "" : "\\n", "[list tclPkgSetup $dir ",
                     makeList({name, version, lazyFiles.finish()}), ']');
    }
    return cat(makeList({"package", "ifneeded", name, version}), ' ', steps);
}

Outcome createOffer(Interp& /*interp*/, Args args) {
    const auto misuse = [](std::string_view complaint) {
        return error(cat(complaint,
                         ": should be \"::tcl::Pkg::Create -name packageName -version packageVersion"
                         "?-load {filename ?{procs}?}? ... ?-source {filename ?{procs}?}? ...\""));
    };
    if (args.size() < 7) return misuse("wrong # args");
    Value name;
    Value version;
    std::vector<PackageFile> files;
    for (size_t i = 1; i < args.size(); i += 2) {
        if (i + 1 == args.size()) return misuse(cat("value for \"", args[i], "\" missing"));
        if (args[i].is("-name") || args[i].is("-version")) {
            (args[i].is("-name") ? name : version) = args[i + 1];
        } else if (args[i].is("-load") || args[i].is("-source")) {
            const List parts = TRY(toList(args[i + 1]));
            files.push_back({parts.empty() ? Value() : parts[0], args[i].is("-load") ? "load" : "source",
                             parts.size() > 1 ? parts[1] : Value()});
        } else {
            return misuse(cat("unknown option \"", args[i], '"'));
        }
    }
    if (name.isEmpty() || version.isEmpty())
        return misuse(cat("value for \"", name.isEmpty() ? "-name" : "-version", "\" missing"));
    if (files.empty()) return error("at least one of -load and -source must be given");
    std::stable_partition(files.begin(), files.end(),
                          [](const PackageFile& file) { return file.loader[0] == 'l'; });
    return offerScript(name, version, files);
}

// What an interpreter offers to its users.
struct Offerings {
    explicit Offerings(Interp& interp) {
        addCommands(interp.globalNamespace());
        for (const auto& [name, package] : packagesOf(interp).packages) {
            if (package.provided.exists()) packages.emplace(makeList({name, package.provided}).str());
        }
    }

    void addCommands(const Namespace& space) {
        checkStack();
        if (space.fullName.is("::tcl") || space.fullName.is("::oo")) return;
        for (const Command& command : space.commands) {
            if (command.importedFrom == nullptr &&
                (space.isGlobal() || isExported(space, command.name.str())))
                commands.insert(indexKeyOf(std::string(command.fullName().str())));
        }
        for (const Namespace& child : space.children) addCommands(child);
    }

    void subtract(const Offerings& earlier) {
        for (const std::string& name : earlier.commands) commands.erase(name);
        for (const std::string& name : earlier.packages) packages.erase(name);
    }

    std::set<std::string> commands;
    std::set<std::string> packages;  // each a name and a version
};

Value listOf(const std::set<std::string>& names) {
    ListBuilder list;
    for (const std::string& name : names) list.push(name);
    return list.finish();
}

// Other packages and their commands may be missing, so requiring and calling them does nothing.
Result<std::optional<Offerings>> tryPackageFile(Interp& child, const Value& path) {
    TRY(child.evaluateNow(R"(
        proc unknown args {}
        rename package ::tcl::TruePackage
        proc package {option args} {if {$option ne "require"} {tailcall ::tcl::TruePackage $option {*}$args}}
    )"));
    const Offerings before(child);
    TRY(invoke(child, {path.str().ends_with(".so") ? "load" : "source", path}));
    Offerings after(child);
    after.subtract(before);
    return std::optional(std::move(after));
}

class PackageIndexer {
public:
    explicit PackageIndexer(Interp& interp) : interp_(interp) {}

    Outcome run(Args words) {
        TRY(readOptions(words));
        const Value everyFile[] = {"*.tcl", "*.so"};
        const Args patterns = words.size() > 1 ? words.subspan(1) : Args(everyFile);
        const std::vector<Value> files = TRY(filesToIndex(interp_, words[0], patterns));
        if (files.empty()) return error(cat("no files matched glob pattern \"", makeList(patterns), '"'));
        for (const Value& file : files) {
            if (!file.is("pkgIndex.tcl")) TRY(examine(words[0], file));
        }
        std::string index =
            "# Tcl package index file, version 1.1\n"
            "# Written by pkg_mkIndex. It is sourced with the name of its folder in the variable dir.\n\n";
        for (const auto& [package, itsFiles] : packages_) {
            const List parts = TRY(toList(package));
            index += offerScript(parts[0], parts[1], itsFiles) + '\n';
        }
        return replaceIndex(words[0], "pkgIndex.tcl", index);
    }

private:
    Status readOptions(Args& words) {
        constexpr std::string_view kUsage =
            "should be\n\"pkg_mkIndex ?-direct? ?-lazy? ?-load pattern? ?-verbose? ?--? dir ?pattern ...?\"";
        while (!words.empty() && words[0].str().starts_with('-')) {
            const Value& option = std::exchange(words, words.subspan(1))[0];
            if (option.is("--")) break;
            if (option.is("-direct") || option.is("-lazy")) {
                isLazy_ = option.is("-lazy");
            } else if (option.is("-verbose")) {
                isVerbose_ = true;
            } else if (option.is("-load")) {
                words = words.subspan(words.empty() ? 0 : 1);  // no binary package is ever loaded
            } else {
                return error(cat("unknown flag ", option, ": ", kUsage));
            }
        }
        if (words.empty()) return error(cat("wrong # args: ", kUsage));
        return {};
    }

    Status examine(const Value& folder, const Value& file) {
        const Value name = TRY(invoke(interp_, {"::interp", "create"}));
        const Ref<Interp> child = TRY(findInterp(interp_, name));
        const auto tried = tryPackageFile(*child, joinPath(folder.str(), file.str()));
        TRY(invoke(interp_, {"::interp", "delete", name}));
        if (!tried.ok()) say(cat("warning: error while sourcing ", file, ": ", tried.abrupt().value));
        const std::optional<Offerings>& offerings = *tried;
        if (!offerings) return {};
        say(cat("successful sourcing of ", file));
        const Value commands = isLazy_ ? listOf(offerings->commands) : Value();
        if (isLazy_) say(cat("commands provided were ", commands));
        say(cat("packages provided were ", listOf(offerings->packages)));
        if (offerings->packages.size() > 1) {
            logLine(interp_, cat("warning: \"", file, "\" provides more than one package (",
                                 listOf(offerings->packages), ')'));
        }
        for (const std::string& package : offerings->packages)
            packages_[package].push_back({file, "source", commands});
        say(cat("processed ", file));
        return {};
    }

    void say(const Value& line) {
        if (isVerbose_) logLine(interp_, line);
    }

    Interp& interp_;
    bool isLazy_ = false;
    bool isVerbose_ = false;
    std::map<std::string, std::vector<PackageFile>> packages_;
};

Outcome makePackageIndex(Interp& interp, Args args) {
    return PackageIndexer(interp).run(args.subspan(1));
}

constexpr LibraryCommand kIndexerCommands[] = {
    {"::pkg::create", "args", createOffer},
    {"auto_mkindex", "dir args", makeCommandIndex<findDefinitions>},
    {"auto_mkindex_old", "dir args", makeCommandIndex<findProcedureLines>},
    {"pkg_mkIndex", "args", makePackageIndex},
};

}  // namespace

LibraryCommands indexerCommands() {
    return kIndexerCommands;
}

}  // namespace feather::shell
