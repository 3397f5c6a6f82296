// The subcommands of `file` that copy, move and delete files and whole folders.
#include <fcntl.h>

#include <filesystem>

#include "shell/commands.h"
#include "shell/file/path.h"
#include "shell/os/file_status.h"
#include "vm/ensemble.h"

namespace feather::shell {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kTransferUsage = "?-option value ...? source ?source ...? target";

enum class Transfer : bool { Copy, Rename };

// Takes the options off the front of `words`, and says whether -force was among them.
Result<bool> takeForceOption(Args& words) {
    static constexpr std::string_view kOptions[] = {"-force", "--"};
    bool isForced = false;
    while (!words.empty() && words[0].str().starts_with('-')) {
        const size_t option = TRY(toKeyword(words[0], kOptions, "option", Abbreviation::Refused));
        words = words.subspan(1);
        if (option == 1) break;
        isForced = true;
    }
    return isForced;
}

// The functions that give an int give 0 or an errno.

int removeTree(const Value& path) {
    std::error_code failure;
    fs::remove_all(nativePath(path), failure);
    return failure.value();
}

int copyTree(const Value& source, const Value& target);

int copyFolder(const Value& source, const Value& target) {
    const auto names = listFolder(source);
    if (!names || mkdir(nativePath(target), S_IRWXU) != 0) return errno;
    for (const std::string& name : *names) {
        if (name == "." || name == "..") continue;
        if (const int failure = copyTree(joinPath(source.str(), name), joinPath(target.str(), name)))
            return failure;
    }
    return 0;
}

// Keeps links as links, and the permissions and times of all else.
int copyTree(const Value& source, const Value& target) {
    checkStack();
    const auto status = findStatus(source, Links::Keep);
    if (!status) return errno;
    std::error_code failure;
    if (S_ISDIR(status->st_mode)) {
        failure.assign(copyFolder(source, target), std::generic_category());
    } else if (S_ISREG(status->st_mode) || S_ISLNK(status->st_mode)) {
        fs::copy(nativePath(source), nativePath(target), fs::copy_options::copy_symlinks, failure);
    } else if (mknod(nativePath(target), status->st_mode, status->st_rdev) != 0) {
        return errno;
    }
    if (failure || S_ISLNK(status->st_mode)) return failure.value();
    const timespec times[] = {status->st_atim, status->st_mtim};
    const bool isDone = chmod(nativePath(target), status->st_mode & ~S_IFMT) == 0 &&
                        utimensat(AT_FDCWD, nativePath(target), times, 0) == 0;
    return isDone ? 0 : errno;
}

// A file that is being replaced stays until its successor is whole.
int copyOver(const Value& source, const Value& target) {
    const auto present = findStatus(target, Links::Keep);
    if (!present) return copyTree(source, target);
    if (S_ISDIR(present->st_mode)) return EEXIST;
    const Value draft = joinPath(pathFolder(target.str()), cat(".feather-copy-", getpid()));
    int failure = copyTree(source, draft);
    if (failure == 0 && std::rename(nativePath(draft), nativePath(target)) != 0) failure = errno;
    if (failure != 0) unlink(nativePath(draft));
    return failure;
}

int moveTree(const Value& source, const Value& target) {
    if (std::rename(nativePath(source), nativePath(target)) == 0) return 0;
    if (errno != EXDEV) return errno == ENOTEMPTY ? EEXIST : errno;
    const int failure = copyOver(source, target);
    return failure != 0 ? failure : removeTree(source);
}

Status transferOne(Transfer transfer, const Value& source, const Value& target, bool isForced) {
    const std::string_view action = transfer == Transfer::Copy ? "error copying" : "error renaming";
    const std::string lead =
        cat(action, " \"", source, source.equals(target) ? "" : cat("\" to \"", target), '"');
    const auto from = findStatus(source, Links::Keep);
    if (!from) return posixError(errno, action, source);
    if (const auto to = findStatus(target, Links::Keep)) {
        if (!isForced) return posixError(EEXIST, lead);
        if (from->st_dev == to->st_dev && from->st_ino == to->st_ino) return {};
        if (S_ISDIR(from->st_mode) != S_ISDIR(to->st_mode)) {
            const auto kind = [](const FileStatus& status) {
                return S_ISDIR(status.st_mode) ? "directory" : "file";
            };
            return error(cat("can't overwrite ", kind(*to), " \"", target, "\" with ", kind(*from), " \"",
                             source, '"'));
        }
    }
    if (S_ISDIR(from->st_mode) &&
        TRY(normalizePath(target.str())).starts_with(TRY(normalizePath(source.str())) + '/')) {
        return error(cat(lead, ": trying to rename a volume or move a directory into itself"));
    }
    const int failure = transfer == Transfer::Copy ? copyOver(source, target) : moveTree(source, target);
    return failure == 0 ? Status() : posixError(failure, lead);
}

template <Transfer kTransfer>
Outcome fileTransfer(Interp& interp, Args args) {
    noteFileSystemChange();
    Args paths = args.subspan(1);
    const bool isForced = TRY(takeForceOption(paths));
    if (paths.size() < 2) return wrongArgs(interp, args, 1, kTransferUsage);
    const Value& target = paths.back();
    const bool isIntoFolder = isFolder(target);
    if (!isIntoFolder && paths.size() > 2) {
        Failure failure = posixError(ENOTDIR);
        failure->value = cat("error ", kTransfer == Transfer::Copy ? "copying" : "renaming", ": target \"",
                             target, "\" is not a directory");
        return failure;
    }
    for (const Value& source : paths.first(paths.size() - 1)) {
        const Value destination =
            isIntoFolder ? Value(joinPath(target.str(), pathTail(source.str()))) : target;
        TRY(transferOne(kTransfer, source, destination, isForced));
    }
    return {};
}

Outcome fileDelete(Interp& /*interp*/, Args args) {
    noteFileSystemChange();
    Args paths = args.subspan(1);
    const bool isForced = TRY(takeForceOption(paths));
    for (const Value& path : paths) {
        int number = std::remove(nativePath(path)) == 0 ? 0 : errno;
        if (number == ENOTEMPTY && isForced) number = removeTree(path);
        if (number == 0 || number == ENOENT) continue;
        if (number != ENOTEMPTY) return posixError(number, "error deleting", path);
        Failure failure = posixError(EEXIST);
        failure->value = cat("error deleting \"", path, "\": directory not empty");
        return failure;
    }
    return {};
}

constexpr Builtin kTreeSubcommands[] = {
    {"copy", 0, kAnyCount, kTransferUsage, fileTransfer<Transfer::Copy>},
    {"delete", 0, kAnyCount, "", fileDelete},
    {"rename", 0, kAnyCount, kTransferUsage, fileTransfer<Transfer::Rename>},
};

}  // namespace

void defineFileTreeCommands(Interp& interp) {
    defineEnsemble(interp, "file", kTreeSubcommands);
}

}  // namespace feather::shell
