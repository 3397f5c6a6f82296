// The commands that are written in Tcl. The build embeds the scripts of this folder. The procedures of
// autoload.tcl exist from the start, uncompiled, and load each other script when it is first needed.
#include "commands/package/registry.h"
#include "shell/commands.h"
#include "shell/file/path.h"
#include "shell/os/file_status.h"
#include "syntax/script.h"
#include "vm/procedure.h"

namespace feather::shell {
namespace {

struct LibraryScript {
    std::string_view name;
    std::string_view text;
};

constexpr LibraryScript kLibraryScripts[] = {
#include "library_scripts.inc"
};

std::string_view libraryScript(std::string_view name) {
    for (const LibraryScript& script : kLibraryScripts) {
        if (script.name == name) return script.text;
    }
    return {};
}

Outcome loadLibraryScript(Interp& interp, Args args) {
    const std::string_view text = libraryScript(args[1].str());
    if (text.empty()) return error(cat("no library script is named \"", args[1], '"'));
    return interp.startScript(text, {.scope = &interp.globalFrame()});
}

// `script` has nothing but `proc` commands with literal words, so it need not be compiled or evaluated.
void defineProcedures(Interp& interp, std::string_view script) {
    Tokens tokens;
    ScriptParser parser(script, wholeOf(script), tokens);
    while (parser.hasCommand() && parser.parseCommand()) {
        std::vector<std::string_view> words;
        for (const Token& word : tokens[0].children().withoutFirst()) {
            words.push_back(verbatimRange(word).value_or(SourceRange()).in(script));
        }
        Ref<Procedure> procedure = Procedure::create(interp, words[1], words[2]).take();
        createCommand(interp, interp.globalNamespace(), words[0],
                      makeRef<ProcedureCallable>(std::move(procedure)));
        tokens.clear();
    }
}

void definePaths(Interp& interp) {
    // Only the folders of packages that are pure Tcl: feather cannot load the others.
    const Value systemFolders = makeList({"/usr/local/share/tcltk", "/usr/share/tcltk"});
    const Value library = joinPath(pathFolder(pathFolder(programPath())), "share/feather");
    ListBuilder path;
    if (const char* chosen = std::getenv("TCLLIBPATH")) {
        if (const Result<List> folders = toList(chosen); folders.ok()) {
            for (const Value& folder : *folders) {
                if (const Result<std::string> expanded = expandTilde(folder.str()); expanded.ok())
                    path.push(*expanded);
            }
        }
    }
    path.push(library);
    path.append(*toList(systemFolders));
    setGlobal(interp, "tcl_library", library);
    setGlobal(interp, "tcl_pkgPath", systemFolders);
    setGlobal(interp, "auto_path", path.finish());
}

constexpr Builtin kLibraryCommands[] = {{"LoadLibraryScript", 1, 1, "name", loadLibraryScript}};

}  // namespace

void defineLibrary(Interp& interp) {
    defineCommands(interp, kLibraryCommands, "::tcl");
    defineProcedures(interp, libraryScript("autoload"));
    definePaths(interp);
    ensureNamespace(interp, "::tcl::tm", interp.globalNamespace());
    packagesOf(interp).unknownHandler = "::tcl::tm::UnknownHandler ::tclPkgUnknown";
}

}  // namespace feather::shell
