// The files that come with the program. They are found from the executable, in share/tclconform beside its
// folder, so an installation can be moved. In the build tree that folder holds links to the sources.
#pragma once

#include <filesystem>
#include <string_view>

namespace tclconform {

std::filesystem::path programFolder();

// `name` is "driver", "cases", "reference" or "schemas", or a path below one. Throws Error if it is absent.
std::filesystem::path bundledPath(std::string_view name);

}  // namespace tclconform
