#include "os/bundle.h"

#include <fmt/core.h>

#include "support/error.h"

namespace tclconform {

std::filesystem::path programFolder() {
    static const std::filesystem::path kFolder =
        std::filesystem::read_symlink("/proc/self/exe").parent_path();
    return kFolder;
}

std::filesystem::path bundledPath(std::string_view name) {
    const std::filesystem::path path = programFolder().parent_path() / "share/tclconform" / name;
    std::error_code failure;
    std::filesystem::path found = std::filesystem::canonical(path, failure);
    if (failure)
        throw Error(fmt::format("{}: the installation is incomplete: {}", path.string(), failure.message()));
    return found;
}

}  // namespace tclconform
