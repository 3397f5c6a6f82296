// The subcommands of `file` that make folders, links and temporary files.
#include <fcntl.h>

#include "scope/access.h"
#include "shell/channel/channel_table.h"
#include "shell/channel/file_device.h"
#include "shell/commands.h"
#include "shell/file/path.h"
#include "shell/os/file_status.h"
#include "vm/ensemble.h"

namespace feather::shell {
namespace {

Outcome fileMakeFolder(Interp& /*interp*/, Args args) {
    constexpr std::string_view kAction = "can't create directory";
    for (const Value& path : args.subspan(1)) {
        if (path.isEmpty()) return posixError(ENOENT, kAction, path);
        Value reached;
        for (const std::string_view part : splitPath(path.str())) {
            reached = joinPath(reached.str(), part);
            if (isFolder(reached) || mkdir(nativePath(reached), 0777) == 0) continue;
            const int failure = errno;
            if (!isFolder(reached))
                return posixError(failure, kAction, reached);  // else another process made it
        }
    }
    return {};
}

Outcome fileReadLink(Interp& /*interp*/, Args args) {
    if (const auto target = readLink(args[1])) return *target;
    return posixError(errno, "could not read link", args[1]);
}

Failure linkError(int number, const Value& name, std::string_view reason) {
    Failure failure = posixError(number);
    failure->value = cat("could not create new link \"", name, "\": ", reason);
    return failure;
}

Outcome fileLink(Interp& interp, Args args) {
    noteFileSystemChange();
    static constexpr std::string_view kKinds[] = {"-symbolic", "-hard"};
    if (args.size() == 2) return fileReadLink(interp, args);
    const bool isHard = args.size() == 4 && TRY(toKeyword(args[1], kKinds)) == 1;
    const Value& name = args[args.size() - 2];
    const Value& target = args.back();
    const Value folder = pathFolder(name.str());

    if (findStatus(name, Links::Keep)) return linkError(EEXIST, name, "that path already exists");
    if (!isFolder(folder)) return linkError(ENOENT, name, posixReason(ENOENT));
    if (!findStatus(isHard ? target : Value(joinPath(folder.str(), target.str())))) {
        return linkError(ENOENT, name, cat("target \"", target, "\" doesn't exist"));
    }
    if ((isHard ? link : symlink)(nativePath(target), nativePath(name)) == 0) return target;
    const int failure = errno;
    return posixError(failure, cat("could not create new link \"", name, "\" pointing to \"", target, '"'));
}

// The pattern for mkstemp and its kin: the folder and the stem of `model`, with defaults for both.
std::string temporaryPattern(std::string_view model) {
    const size_t stemStart = model.rfind('/') + 1;
    const std::string folder = stemStart == 0 ? temporaryFolder() : std::string(model.substr(0, stemStart));
    return joinPath(folder, cat(stemStart == model.size() ? "tcl" : model.substr(stemStart), "_XXXXXX"));
}

Outcome fileTempFile(Interp& interp, Args args) {
    const std::string_view model = args.size() == 3 ? args[2].str() : "";
    const std::string_view extension = pathExtension(model);
    std::string path = cat(temporaryPattern(model.substr(0, model.size() - extension.size())), extension);
    Descriptor file(mkostemps(path.data(), static_cast<int>(extension.size()), O_CLOEXEC));
    if (!file.isOpen()) return posixError(errno, "can't create temporary file");

    Outcome named = args.size() > 1 ? writeVariable(interp, args[1], path) : Outcome();
    if (args.size() == 1 || !named.ok()) unlink(path.c_str());
    if (!named.ok()) return named;
    return addChannel(interp, makeRef<FileDevice>(std::move(file)), {.reads = true, .writes = true})->name;
}

Outcome fileTempFolder(Interp& /*interp*/, Args args) {
    std::string path = temporaryPattern(args.size() == 2 ? args[1].str() : "");
    if (mkdtemp(path.data()) == nullptr) return posixError(errno, "can't create temporary directory");
    return path;
}

constexpr Builtin kCreationSubcommands[] = {
    {"link", 1, 3, "?-linktype? linkname ?target?", fileLink},
    {"mkdir", 0, kAnyCount, "", fileMakeFolder},
    {"readlink", 1, 1, "name", fileReadLink},
    {"tempdir", 0, 1, "?template?", fileTempFolder},
    {"tempfile", 0, 2, "?nameVar? ?template?", fileTempFile},
};

}  // namespace

void defineFileCreationCommands(Interp& interp) {
    defineEnsemble(interp, "file", kCreationSubcommands);
}

}  // namespace feather::shell
