// Reports on disk. A report can hold a million cases, so it can be read and written a few cases at a time.
#pragma once

#include <filesystem>
#include <functional>
#include <span>
#include <string>

#include "report/report.h"
#include "support/spool.h"

namespace tclconform {

// Both throw Error for a file that is unreadable, cut short, foreign, of a newer schema, or at odds with
// its own summary. That may be found only at the end, so act on streamed cases after the call returns.
// `onHeader` is called before the first case.
Report readReport(const std::filesystem::path& path);
ReportHeader streamReport(const std::filesystem::path& path, const std::function<void(Case&&)>& onCase,
                          const std::function<void(const ReportHeader&)>& onHeader = {});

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
    AtomicFile destination_;
    Spool spool_;
};

}  // namespace tclconform
