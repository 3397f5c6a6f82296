#include "shell/file/path.h"

#include <pwd.h>

#include "shell/os/file_status.h"
#include "value/text_search.h"

namespace feather::shell {
namespace {

constinit uint64_t fileSystemEpoch = 0;

struct NormalPath final : RepOf<NormalPath> {
    explicit NormalPath(Value itsText) : text(std::move(itsText)) {}

    Value text;
    uint64_t epoch = fileSystemEpoch;
};

}  // namespace

std::vector<std::string_view> splitPath(std::string_view path) {
    std::vector<std::string_view> parts;
    if (path.starts_with('/')) parts.emplace_back("/");
    for (size_t start = path.find_first_not_of('/'); start != std::string_view::npos;) {
        const size_t end = std::min(path.find('/', start), path.size());
        parts.push_back(path.substr(start, end - start));
        start = path.find_first_not_of('/', end);
    }
    return parts;
}

std::vector<std::string_view> splitSearchPath(std::string_view list) {
    std::vector<std::string_view> folders;
    for (size_t start = 0; !list.empty() && start <= list.size();) {
        const size_t end = std::min(list.find(':', start), list.size());
        folders.push_back(list.substr(start, end - start));
        start = end + 1;
    }
    return folders;
}

void extendPath(std::string& path, std::string_view more) {
    if (path.empty() && !more.ends_with('/') && findBytes(more, "//") == std::string_view::npos) {
        path = more;
        return;
    }
    if (more.starts_with('/')) path = '/';
    for (size_t start = more.find_first_not_of('/'); start != std::string_view::npos;) {
        const size_t end = std::min(more.find('/', start), more.size());
        if (!path.empty() && !path.ends_with('/')) path += '/';
        path += more.substr(start, end - start);
        start = more.find_first_not_of('/', end);
    }
}

std::string joinPath(std::string_view folder, std::string_view name) {
    std::string path(folder);
    extendPath(path, name);
    return path;
}

std::string pathFolder(std::string_view path) {
    const bool isClean = !path.ends_with('/') && findBytes(path, "//") == std::string_view::npos;
    std::string clean = isClean ? std::string(path) : joinPath({}, path);
    const size_t slash = clean.rfind('/');
    if (slash == std::string::npos) return ".";
    clean.resize(std::max<size_t>(slash, 1));
    return clean;
}

std::string_view pathTail(std::string_view path) {
    path = path.substr(0, path.find_last_not_of('/') + 1);
    return path.substr(path.rfind('/') + 1);
}

std::string_view pathExtension(std::string_view path) {
    const size_t last = path.find_last_of("./");
    return last != std::string_view::npos && path[last] == '.' ? path.substr(last) : std::string_view();
}

Result<std::string> normalizePath(std::string_view path) {
    if (path.empty()) return {};
    std::string normal = path.starts_with('/') ? "/" : TRY(workingFolder());
    for (const std::string_view part : splitPath(path)) {
        char resolved[PATH_MAX];
        const Value reached = normal;
        if (readLink(reached) && realpath(nativePath(reached), resolved) != nullptr) normal = resolved;
        if (part == "..") {
            normal = pathFolder(normal);
        } else if (part != ".") {
            extendPath(normal, part);
        }
    }
    return normal;
}

Outcome rememberedNormalPath(const Value& path) {
    const auto* known = path.rep<NormalPath>();
    if (known != nullptr && known->epoch == fileSystemEpoch && takesFastPaths()) return known->text;
    Value normal = TRY(normalizePath(path.str()));
    if (path.isObject()) path.cache(makeRef<NormalPath>(normal));
    return normal;
}

void noteFileSystemChange() {
    ++fileSystemEpoch;
}

Result<std::string> homeFolder(const Value& user) {
    if (user.isEmpty()) {
        if (const char* home = std::getenv("HOME")) return joinPath({}, home);
        return error("couldn't find HOME environment variable to expand path",
                     {"TCL", "VALUE", "PATH", "HOMELESS"});
    }
    if (const passwd* account = getpwnam(nativePath(user))) return joinPath({}, account->pw_dir);
    return error(cat("user \"", user, "\" doesn't exist"), {"TCL", "VALUE", "PATH", "NOUSER"});
}

Result<std::string> expandTilde(std::string_view path) {
    if (!path.starts_with('~')) return std::string(path);
    const size_t userEnd = std::min(path.find('/'), path.size());
    return joinPath({}, cat(TRY(homeFolder(path.substr(1, userEnd - 1))), path.substr(userEnd)));
}

}  // namespace feather::shell
