#include "support/atomic_file.h"

#include <fcntl.h>
#include <fmt/core.h>

#include <random>

#include "support/error.h"
#include "support/interrupt.h"

namespace tclconform {

AtomicFile::AtomicFile(const std::filesystem::path& destination) : destination_(destination) {
    namespace fs = std::filesystem;
    std::error_code ignored;  // opening the file reports whatever stands in the way
    const fs::file_status status = fs::status(destination, ignored);
    if (destination.empty() || (fs::exists(status) && !fs::is_regular_file(status))) {
        file_.emplace(destination, O_WRONLY);
        return;
    }
    if (fs::exists(status)) destination_ = fs::canonical(destination);
    fs::create_directories(destination_.parent_path(), ignored);
    const fs::path draft = destination_.parent_path() / uniqueName(".tclconform-");
    file_.emplace(draft, O_WRONLY | O_CREAT | O_EXCL, destination);
    draft_ = draft;
    if (fs::exists(status)) fs::permissions(draft_, status.permissions(), ignored);
}

AtomicFile::~AtomicFile() {
    std::error_code ignored;
    if (!draft_.empty()) std::filesystem::remove(draft_, ignored);
}

void AtomicFile::commit() {
    throwIfInterruptedUnawares();
    file_.reset();
    if (draft_.empty()) return;
    std::error_code failure;
    std::filesystem::rename(draft_, destination_, failure);
    if (failure) throw Error(fmt::format("{}: cannot write: {}", destination_.string(), failure.message()));
    draft_.clear();
}

void writeFileAtomically(const std::filesystem::path& destination, std::string_view contents) {
    AtomicFile file(destination);
    file.write(contents);
    file.commit();
}

void refuseSameFile(const std::filesystem::path& output, const std::filesystem::path& other) {
    if (output.empty() || other.empty()) return;
    const auto resolved = [](const std::filesystem::path& path) {
        std::error_code unresolvable;  // as the name of a pipe is
        return std::filesystem::weakly_canonical(std::filesystem::absolute(path), unresolvable);
    };
    if (!resolved(output).empty() && resolved(output) == resolved(other)) {
        throw Error(output.string() +
                    ": this file is given for two purposes, and one would overwrite the other");
    }
}

void checkOutputFile(const std::filesystem::path& output, const std::filesystem::path& other) {
    refuseSameFile(output, other);
    if (!output.empty()) const AtomicFile trial(output);
}

std::string uniqueName(std::string_view prefix) {
    thread_local std::random_device random;
    return fmt::format("{}{:08x}{:04x}", prefix, random(), random() & 0xFFFFU);
}

}  // namespace tclconform
