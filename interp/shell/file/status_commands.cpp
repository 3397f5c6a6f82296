// The subcommands of `file` that ask about a file.
#include <fcntl.h>

#include "scope/access.h"
#include "shell/commands.h"
#include "shell/os/file_status.h"
#include "vm/ensemble.h"

namespace feather::shell {
namespace {

template <int kMode>
Outcome fileAllows(Interp& /*interp*/, Args args) {
    return access(nativePath(args[1]), kMode) == 0;
}

template <mode_t kType>
Outcome fileHasType(Interp& /*interp*/, Args args) {
    const auto status = findStatus(args[1]);
    return status && (status->st_mode & S_IFMT) == kType;
}

Outcome fileOwned(Interp& /*interp*/, Args args) {
    const auto status = findStatus(args[1]);
    return status && status->st_uid == geteuid();
}

Outcome fileSize(Interp& /*interp*/, Args args) {
    return TRY(readStatus(args[1])).st_size;
}

Outcome fileType(Interp& /*interp*/, Args args) {
    return fileTypeName(TRY(readStatus(args[1], Links::Keep)).st_mode);
}

template <Links kLinks>
Outcome fileStat(Interp& interp, Args args) {
    const Value description = describeStatus(TRY(readStatus(args[1], kLinks)));
    if (args.size() == 2) return description;
    const List fields = TRY(toList(description));
    for (size_t i = 0; i < fields.size(); i += 2)
        TRY(writeVariable(interp, {args[2], fields[i]}, fields[i + 1]));
    return {};
}

enum class FileTime : bool { Access, Modification };

template <FileTime kWhich>
Outcome fileTime(Interp& /*interp*/, Args args) {
    constexpr bool kIsAccess = kWhich == FileTime::Access;
    FileStatus status = TRY(readStatus(args[1]));
    if (args.size() == 3) {
        timespec times[] = {{0, UTIME_OMIT}, {0, UTIME_OMIT}};
        times[kIsAccess ? 0 : 1] = {TRY(toInt(args[2])), 0};
        if (utimensat(AT_FDCWD, nativePath(args[1]), times, 0) != 0) {
            return posixError(
                errno,
                kIsAccess ? "could not set access time for file" : "could not set modification time for file",
                args[1]);
        }
        status = TRY(readStatus(args[1]));
    }
    return kIsAccess ? status.st_atime : status.st_mtime;
}

constexpr Builtin kStatusSubcommands[] = {
    {"atime", 1, 2, "name ?time?", fileTime<FileTime::Access>},
    {"executable", 1, 1, "name", fileAllows<X_OK>},
    {"exists", 1, 1, "name", fileAllows<F_OK>},
    {"isdirectory", 1, 1, "name", fileHasType<S_IFDIR>},
    {"isfile", 1, 1, "name", fileHasType<S_IFREG>},
    {"lstat", 1, 2, "name ?varName?", fileStat<Links::Keep>},
    {"mtime", 1, 2, "name ?time?", fileTime<FileTime::Modification>},
    {"owned", 1, 1, "name", fileOwned},
    {"readable", 1, 1, "name", fileAllows<R_OK>},
    {"size", 1, 1, "name", fileSize},
    {"stat", 1, 2, "name ?varName?", fileStat<Links::Follow>},
    {"type", 1, 1, "name", fileType},
    {"writable", 1, 1, "name", fileAllows<W_OK>},
};

}  // namespace

void defineFileStatusCommands(Interp& interp) {
    defineEnsemble(interp, "file", kStatusSubcommands);
}

}  // namespace feather::shell
