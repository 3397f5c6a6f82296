#include "shell/library/library.h"

#include "commands/package/registry.h"
#include "scope/access.h"
#include "shell/commands.h"
#include "shell/file/path.h"
#include "shell/library/installation.h"
#include "vm/procedure.h"

namespace feather::shell {
namespace {

std::array<LibraryCommands, 5> deferredFamilies() {
    return {fileHelperCommands(), historyCommands(), indexerCommands(), packageSearchCommands(),
            textHelperCommands()};
}

Result<const LibraryCommand*> findLibraryCommand(const Value& name) {
    for (const LibraryCommand& command : autoloadCommands()) {
        if (name.is(command.name)) return &command;
    }
    for (const LibraryCommands family : deferredFamilies()) {
        for (const LibraryCommand& command : family) {
            if (name.is(command.name)) return &command;
        }
    }
    return error(cat("the library has no command \"", name, '"'), {"TCL", "LOOKUP", "COMMAND", name});
}

Status defineProcedure(Interp& interp, const LibraryCommand& command) {
    const Value parameterList = command.parameters;
    const List parameters = TRY(toList(parameterList));
    std::string body = cat("::tailcall ::tcl::Library::call ", command.name);
    for (const Value& parameter : parameters) {
        const std::string_view text = parameter.str();
        body += text == "args" ? " {*}$args" : cat(" $", text.substr(0, text.find(' ')));
    }
    createCommand(interp, ensureHolder(interp, command.name, interp.globalNamespace()),
                  splitQualifiedName(command.name).tail,
                  makeRef<ProcedureCallable>(TRY(Procedure::create(interp, parameterList, body))));
    return {};
}

// The tail call is left out of an error's trace.
Task callLibraryFunction(Interp& interp, const LibraryCommand& command, Args args) {
    Outcome outcome = co_await command.run(interp, args);
    if (outcome.status() == kError) outcome.abrupt().isLogged = true;
    co_return outcome;
}

Started libraryCall(Interp& interp, Args args) {
    const LibraryCommand& command = *TRY(findLibraryCommand(args[1]));
    const bool isVariadic = command.parameters.ends_with("args");
    const size_t fixedCount = TRY(toList(Value(command.parameters))).size() - (isVariadic ? 1 : 0);
    const size_t given = args.size() - 2;
    if (given < fixedCount || (given > fixedCount && !isVariadic))
        return wrongArgs(interp, args, 2, command.parameters);
    return interp.start(callLibraryFunction(interp, command, args.subspan(1)));
}

Outcome libraryDefine(Interp& interp, Args args) {
    TRY(defineProcedure(interp, *TRY(findLibraryCommand(args[1]))));
    return {};
}

// Tcl's own indexes load their files through this.
Outcome sourceOutsidePackage(Interp& interp, Args args) {
    return invoke(interp, {"::source", "-nopkg", args[1]});
}

void definePaths(Interp& interp) {
    const std::string& library = libraryFolder();
    const Value systemFolders = makeList({"/usr/local/share/tcltk", "/usr/share/tcltk"});
    ListBuilder path;
    const auto add = [&](const Value& folder) {
        for (const Value& present : path.items()) {
            if (present.equals(folder)) return;
        }
        path.push(folder);
    };
    if (const char* chosen = std::getenv("TCLLIBPATH")) {
        if (const Result<List> folders = toList(chosen); folders.ok()) {
            for (const Value& folder : *folders) {
                if (const Result<std::string> expanded = expandTilde(folder.str()); expanded.ok())
                    add(*expanded);
            }
        }
    }
    add(library);
    if (hasTclLibrary()) add(pathFolder(library));
    add(ownDataFolder());
    const List folders = toList(systemFolders).take();
    for (const Value& folder : folders) add(folder);
    setGlobal(interp, "tcl_library", library);
    setGlobal(interp, "tcl_pkgPath", systemFolders);
    setGlobal(interp, "auto_path", path.finish());
}

constexpr Builtin kLibraryGateways[] = {
    {"call", 1, kAnyCount, "name ?arg ...?", libraryCall},
    {"define", 1, 1, "name", libraryDefine},
};
constexpr Builtin kIndexSourceCommand[] = {{"source", 1, 1, "filename", sourceOutsidePackage}};

}  // namespace

Status indexLibraryCommands(Interp& interp) {
    for (const LibraryCommands family : deferredFamilies()) {
        for (const LibraryCommand& command : family) {
            TRY(writeVariable(interp, {"::auto_index", command.name},
                              makeList({"::tcl::Library::define", command.name})));
        }
    }
    return {};
}

Value globalOrNone(Interp& interp, const Value& name) {
    if (!variableExists(interp, name)) return Value::none();
    Outcome value = readVariable(interp, name);
    return value.ok() ? value.take() : Value::none();
}

void logLine(Interp& interp, const Value& line) {
    static_cast<void>(invoke(interp, {"::tclLog", line}));
}

void defineLibrary(Interp& interp) {
    defineCommands(interp, kLibraryGateways, "::tcl::Library");
    defineCommands(interp, kIndexSourceCommand, "::tcl::Pkg");
    for (const LibraryCommand& command : autoloadCommands())
        static_cast<void>(defineProcedure(interp, command));
    definePaths(interp);
    useEncodingFiles();
    defineModuleCommands(interp);
    packagesOf(interp).prefersLatest = std::getenv("TCL_PKG_PREFER_LATEST") != nullptr;
    packagesOf(interp).unknownHandler = "::tcl::tm::UnknownHandler ::tclPkgUnknown";
    packagesOf(interp).explainAbsence = explainMissingPackage;
}

}  // namespace feather::shell
