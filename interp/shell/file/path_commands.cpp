// The subcommands of `file` that work on names.
#include "shell/commands.h"
#include "shell/file/path.h"
#include "vm/ensemble.h"

namespace feather::shell {
namespace {

Outcome fileDirName(Interp& /*interp*/, Args args) {
    return pathFolder(args[1].str());
}

Outcome fileExtension(Interp& /*interp*/, Args args) {
    return pathExtension(args[1].str());
}

Outcome fileHome(Interp& /*interp*/, Args args) {
    return TRY(homeFolder(args.size() == 2 ? args[1] : Value()));
}

Outcome fileJoin(Interp& /*interp*/, Args args) {
    std::string path;
    for (const Value& part : args.subspan(1)) extendPath(path, part.str());
    return path;
}

Outcome fileNormalize(Interp& /*interp*/, Args args) {
    return rememberedNormalPath(args[1]);
}

Outcome filePathType(Interp& /*interp*/, Args args) {
    return args[1].str().starts_with('/') ? "absolute" : "relative";
}

Outcome fileRootName(Interp& /*interp*/, Args args) {
    const std::string_view path = args[1].str();
    return path.substr(0, path.size() - pathExtension(path).size());
}

Outcome fileSplit(Interp& /*interp*/, Args args) {
    ListBuilder parts;
    for (const std::string_view part : splitPath(args[1].str())) parts.push(part);
    return parts.finish();
}

Outcome fileTail(Interp& /*interp*/, Args args) {
    return pathTail(args[1].str());
}

Outcome fileTildeExpand(Interp& /*interp*/, Args args) {
    return TRY(expandTilde(args[1].str()));
}

Status requirePaths(Args args) {
    if (args.size() > 1 && args[1].isEmpty())
        return error("unrecognised path", {"TCL", "LOOKUP", "FILESYSTEM", args[1]});
    return {};
}

Outcome fileRoot(Interp& /*interp*/, Args args) {
    TRY(requirePaths(args));
    return "/";
}

Outcome fileSystem(Interp& /*interp*/, Args args) {
    TRY(requirePaths(args));
    return "native";
}

constexpr Builtin kPathSubcommands[] = {
    {"dirname", 1, 1, "name", fileDirName},
    {"extension", 1, 1, "name", fileExtension},
    {"home", 0, 1, "?user?", fileHome},
    {"join", 1, kAnyCount, "name ?name ...?", fileJoin},
    {"nativename", 1, 1, "name", fileJoin},
    {"normalize", 1, 1, "name", fileNormalize},
    {"pathtype", 1, 1, "name", filePathType},
    {"rootname", 1, 1, "name", fileRootName},
    {"separator", 0, 1, "?name?", fileRoot},
    {"split", 1, 1, "name", fileSplit},
    {"system", 1, 1, "name", fileSystem},
    {"tail", 1, 1, "name", fileTail},
    {"tildeexpand", 1, 1, "path", fileTildeExpand},
    {"volumes", 0, 0, "", fileRoot},
};

}  // namespace

void definePathCommands(Interp& interp) {
    defineEnsemble(interp, "file", kPathSubcommands);
}

}  // namespace feather::shell
