// What the operating system knows about a file.
#pragma once

#include <sys/stat.h>

#include <optional>
#include <vector>

#include "shell/os/descriptor.h"

namespace feather::shell {

using FileStatus = struct stat;

enum class Links : bool { Follow, Keep };

// On failure errno says why.
std::optional<FileStatus> findStatus(const Value& path, Links links = Links::Follow);
// Fails with `could not read "PATH": reason`.
Result<FileStatus> readStatus(const Value& path, Links links = Links::Follow);
bool isFolder(const Value& path);

// "file", "directory", "link" and so on.
const char* fileTypeName(mode_t mode);
// The dict that `file stat` gives.
Value describeStatus(const FileStatus& status);

// An integer, in which a leading zero means octal, as it does nowhere else in Tcl 9.
Result<int> toPermissionBits(const Value& permissions);

// The names in a folder, with "." and "..", in the order that the system has them. On failure errno says why.
std::optional<std::vector<std::string>> listFolder(const Value& path);
std::optional<std::string> readLink(const Value& path);
Result<std::string> workingFolder();
// Empty if the system cannot tell.
std::string programPath();

}  // namespace feather::shell
