// Reports on disk. A report can hold a million cases, so it can be read and written a few cases at a time.
#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <mutex>
#include <span>
#include <string>

#include "report/report.h"
#include "support/atomic_file.h"

namespace tclconform {

// Both throw Error for a file that is unreadable, cut short, foreign, of a newer schema, or at odds with
// its own summary. That may be found only at the end, so act on streamed cases after the call returns.
Report readReport(const std::filesystem::path& path);
ReportHeader streamReport(const std::filesystem::path& path, const std::function<void(Case&&)>& onCase);

void writeReport(const std::filesystem::path& path, const Report& report);

// Takes cases in any order of files and from any thread, parks them in a temporary file, and writes them
// sorted by file. Nothing appears at the destination before `commit`.
class ReportWriter {
public:
    // Throws Error at once if the destination cannot be written.
    explicit ReportWriter(const std::filesystem::path& destination);

    // The cases are of one file, and follow those that were added for it before.
    void add(std::span<const Case> cases);
    void commit(const ReportHeader& header);

private:
    struct Extent {
        std::size_t offset;
        std::size_t size;
    };

    ReportWriter(const std::filesystem::path& destination, const std::filesystem::path& spool);

    AtomicFile destination_;
    Descriptor spool_;
    std::mutex mutex_;
    std::size_t spooled_ = 0;
    std::multimap<std::string, Extent> extents_;
};

}  // namespace tclconform
