// The syntax of file names. As in Tcl 9, a tilde means nothing special.
#pragma once

#include <vector>

#include "shell/core.h"

namespace feather::shell {

// The first part of an absolute name is "/".
std::vector<std::string_view> splitPath(std::string_view path);
// The folders of a list such as PATH. An empty list has none.
std::vector<std::string_view> splitSearchPath(std::string_view list);
// Adds the parts of `more`, which replaces `path` if it is absolute.
void extendPath(std::string& path, std::string_view more);
std::string joinPath(std::string_view folder, std::string_view name);
std::string pathFolder(std::string_view path);
std::string_view pathTail(std::string_view path);
std::string_view pathExtension(std::string_view path);

// The absolute name, without "." and "..", and with links resolved in all parts but the last.
Result<std::string> normalizePath(std::string_view path);
// The same, remembered in `path` as Tcl remembers it, but only until the next noteFileSystemChange().
Outcome rememberedNormalPath(const Value& path);
// Call when the working folder changes, or a link may have been made, moved or removed.
void noteFileSystemChange();

// Of the present user if `user` is empty.
Result<std::string> homeFolder(const Value& user);
// Replaces a first part of the form ~ or ~user.
Result<std::string> expandTilde(std::string_view path);

}  // namespace feather::shell
