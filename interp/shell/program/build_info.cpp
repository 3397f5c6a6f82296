// What this build has and lacks: tcl::pkgconfig, tcl::build-info, and the commands that are left out.
#include "shell/commands.h"
#include "shell/file/path.h"
#include "shell/library/installation.h"
#include "shell/os/file_status.h"
#include "value/dict.h"
#include "vm/ensemble.h"

namespace feather::shell {
namespace {

Value buildSettings() {
    const std::string programs = pathFolder(programPath());
    const std::string prefix = pathFolder(programs);
    ListBuilder settings;
    settings.append(std::array<Value, 16>{"debug", 0, "threaded", 0, "profiled", 0, "64bit",
                                          sizeof(void*) == 8, "optimized", 1, "mem_debug", 0, "compile_debug",
                                          0, "compile_stats", 0});
    for (const std::string_view time : {",runtime", ",install"}) {
        const auto add = [&](std::string_view key, const Value& value) {
            settings.push(cat(key, time));
            settings.push(value);
        };
        add("libdir", joinPath(prefix, "lib"));
        add("bindir", programs);
        add("scriptdir", libraryFolder());
        add("includedir", joinPath(prefix, "include"));
        add("docdir", joinPath(prefix, "share/doc"));
        if (time == ",runtime") add("dllfile", {});
    }
    return settings.finish();
}

Outcome packageConfigCommand(Interp& interp, Args args) {
    static constexpr std::string_view kSubcommands[] = {"get", "list"};
    const bool isList = TRY(toKeyword(args[1], kSubcommands, "subcommand")) == 1;
    if (args.size() != (isList ? 2 : 3)) return wrongArgs(interp, args, 2, isList ? "" : "key");
    const Ref<const DictRep> settings = TRY(toDict(buildSettings()));
    if (!isList) {
        if (const Value* value = settings->find(args[2])) return *value;
        return error("key not known", {"TCL", "LOOKUP", "CONFIG", args[2]});
    }
    ListBuilder keys;
    for (const DictEntry& entry : *settings) keys.push(entry.key);
    return keys.finish();
}

Outcome buildInfoCommand(Interp& /*interp*/, Args args) {
    if (args.size() == 1) return "9.0.1+feather";
    if (args[1].is("version")) return "9.0";
    if (args[1].is("patchlevel")) return "9.0.1";
    if (args[1].is("commit")) return "feather";
    return 0;
}

Outcome loadCommand(Interp& /*interp*/, Args args) {
    size_t file = 1;
    while (file + 1 < args.size() && args[file].str().starts_with('-')) ++file;
    return error(cat("couldn't load file \"", args[file], "\": feather cannot load binary extensions"),
                 {"TCL", "OPERATION", "LOAD", "UNSUPPORTED"});
}

Outcome unloadCommand(Interp& /*interp*/, Args args) {
    size_t file = 1;
    bool complains = true;
    for (; file + 1 < args.size() && args[file].str().starts_with('-'); ++file)
        complains = complains && !args[file].is("-nocomplain");
    if (!complains) return {};
    return error(cat("file \"", args[file], "\" has never been loaded"),
                 {"TCL", "OPERATION", "UNLOAD", "NEVERLOADED"});
}

Outcome refuseZipfs(Interp& /*interp*/, Args /*args*/) {
    return error("feather has no zipfs", {"TCL", "OPERATION", "ZIPFS", "UNSUPPORTED"});
}

// Scripts ask these to learn whether they run from an archive, and the answers are true.
Outcome zipfsRoot(Interp& /*interp*/, Args /*args*/) {
    return "//zipfs:/";
}

Outcome zipfsMount(Interp& interp, Args args) {
    return args.size() <= 2 ? Outcome() : refuseZipfs(interp, args);
}

constexpr Builtin kBuildCommands[] = {
    {"build-info", 0, 1, "?option?", buildInfoCommand},
    {"pkgconfig", 1, 2, "subcommand ?arg?", packageConfigCommand},
};

constexpr Builtin kExtensionCommands[] = {
    {"load", 1, 6, "?-global? ?-lazy? ?--? fileName ?prefix? ?interp?", loadCommand},
    {"unload", 1, kAnyCount, "?-switch ...? fileName ?prefix? ?interp?", unloadCommand},
};

constexpr Builtin kZipfsSubcommands[] = {
    {"canonical", 0, kAnyCount, "", refuseZipfs},
    {"exists", 0, kAnyCount, "", refuseZipfs},
    {"find", 0, kAnyCount, "", refuseZipfs},
    {"info", 0, kAnyCount, "", refuseZipfs},
    {"list", 0, kAnyCount, "", refuseZipfs},
    {"lmkimg", 0, kAnyCount, "", refuseZipfs},
    {"lmkzip", 0, kAnyCount, "", refuseZipfs},
    {"mkimg", 0, kAnyCount, "", refuseZipfs},
    {"mkkey", 0, kAnyCount, "", refuseZipfs},
    {"mkzip", 0, kAnyCount, "", refuseZipfs},
    {"mount", 0, kAnyCount, "", zipfsMount},
    {"mountdata", 0, kAnyCount, "", refuseZipfs},
    {"root", 0, 0, "", zipfsRoot},
    {"unmount", 0, kAnyCount, "", refuseZipfs},
};

}  // namespace

void defineBuildCommands(Interp& interp) {
    defineCommands(interp, kBuildCommands, "::tcl");
    defineCommands(interp, kExtensionCommands);
    defineEnsemble(interp, "zipfs", kZipfsSubcommands);
}

}  // namespace feather::shell
