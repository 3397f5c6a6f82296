#include "shell/os/file_status.h"

#include <dirent.h>

namespace feather::shell {

std::optional<FileStatus> findStatus(const Value& path, Links links) {
    FileStatus status;
    if ((links == Links::Follow ? stat : lstat)(nativePath(path), &status) != 0) return std::nullopt;
    return status;
}

Result<FileStatus> readStatus(const Value& path, Links links) {
    if (const auto status = findStatus(path, links)) return *status;
    return posixError(errno, "could not read", path);
}

bool isFolder(const Value& path) {
    const auto status = findStatus(path);
    return status && S_ISDIR(status->st_mode);
}

const char* fileTypeName(mode_t mode) {
    switch (mode & S_IFMT) {
        case S_IFREG: return "file";
        case S_IFDIR: return "directory";
        case S_IFCHR: return "characterSpecial";
        case S_IFBLK: return "blockSpecial";
        case S_IFIFO: return "fifo";
        case S_IFLNK: return "link";
        case S_IFSOCK: return "socket";
        default: return "unknown";
    }
}

Value describeStatus(const FileStatus& status) {
    ListBuilder fields;
    const auto add = [&](const char* name, Value value) {
        fields.push(name);
        fields.push(std::move(value));
    };
    add("dev", status.st_dev);
    add("ino", status.st_ino);
    add("nlink", status.st_nlink);
    add("uid", status.st_uid);
    add("gid", status.st_gid);
    add("size", status.st_size);
    add("blocks", status.st_blocks);
    add("blksize", status.st_blksize);
    if (S_ISCHR(status.st_mode) || S_ISBLK(status.st_mode)) add("rdev", status.st_rdev);
    add("atime", status.st_atime);
    add("mtime", status.st_mtime);
    add("ctime", status.st_ctime);
    add("mode", status.st_mode);
    add("type", fileTypeName(status.st_mode));
    return fields.finish();
}

Result<int> toPermissionBits(const Value& permissions) {
    const std::string_view text = permissions.str();
    const bool isOctal =
        text.starts_with('0') && text.find_first_not_of("01234567") == std::string_view::npos;
    return toInt32(isOctal ? Value(cat("0o", text)) : permissions);
}

std::string programPath() {
    static const auto* const path = new std::string(readLink("/proc/self/exe").value_or(""));
    return *path;
}

std::optional<std::vector<std::string>> listFolder(const Value& path) {
    const std::unique_ptr<DIR, int (*)(DIR*)> folder(opendir(nativePath(path)), closedir);
    if (!folder) return std::nullopt;
    std::vector<std::string> names;
    while (const dirent* entry = readdir(folder.get())) names.emplace_back(entry->d_name);
    return names;
}

std::optional<std::string> readLink(const Value& path) {
    char target[PATH_MAX];
    const ssize_t length = readlink(nativePath(path), target, sizeof target);
    if (length < 0) return std::nullopt;
    return std::string(target, length);
}

Result<std::string> workingFolder() {
    char path[PATH_MAX];
    if (getcwd(path, sizeof path) == nullptr)
        return posixError(errno, "error getting working directory name");
    return std::string(path);
}

}  // namespace feather::shell
