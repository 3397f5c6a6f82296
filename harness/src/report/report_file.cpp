#include "report/report_file.h"

#include <fcntl.h>
#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "report/report_json.h"
#include "support/digest.h"
#include "support/error.h"
#include "support/json_file.h"

namespace tclconform {
namespace {

constexpr std::string_view kReportClosing = "\n ]}\n";

// Every case gets a comma before it; the writers drop the first.
std::string caseLines(std::span<const Case> cases) {
    constexpr std::size_t kUsualLineLength = 512;
    std::string lines;
    lines.reserve(cases.size() * kUsualLineLength);
    for (const Case& item : cases) appendJson(lines += ",\n  ", item);
    return lines;
}

}  // namespace

ReportHeader streamReport(const std::filesystem::path& path, const std::function<void(Case&&)>& onCase) {
    ReportHeader header;
    Summary found;
    std::unordered_set<std::uint64_t> ids;
    const auto onDocument = [&](const nlohmann::json& document) {
        header = headerFromJson(document);
        if (header.summary != found) {
            throw Error(
                fmt::format("its summary does not agree with the verdicts of its {} cases", found.total));
        }
    };
    readJsonFile(path, {"report", kReportSchema, "cases"}, onDocument, [&](const nlohmann::json& object) {
        Case item = caseFromJson(object);
        if (!ids.insert(stableHash(item.id)).second) throw Error(fmt::format("it lists {} twice", item.id));
        found.count(item);
        onCase(std::move(item));
    });
    return header;
}

Report readReport(const std::filesystem::path& path) {
    std::vector<Case> cases;
    ReportHeader header = streamReport(path, [&](Case&& item) { cases.push_back(std::move(item)); });
    return {std::move(header), std::move(cases)};
}

void writeReport(const std::filesystem::path& path, const Report& report) {
    AtomicFile file(path);
    file.write(reportOpening(report));
    if (!report.cases.empty()) file.write(std::string_view(caseLines(report.cases)).substr(1));
    file.write(kReportClosing);
    file.commit();
}

ReportWriter::ReportWriter(const std::filesystem::path& destination)
    : ReportWriter(destination, std::filesystem::temp_directory_path() / uniqueName("tclconform-")) {}

ReportWriter::ReportWriter(const std::filesystem::path& destination, const std::filesystem::path& spool)
    : destination_(destination), spool_(spool, O_RDWR | O_CREAT | O_EXCL) {
    std::filesystem::remove(spool);
}

void ReportWriter::add(std::span<const Case> cases) {
    if (cases.empty()) return;
    const std::string lines = caseLines(cases);
    const std::lock_guard lock(mutex_);
    spool_.write(lines);
    extents_.emplace(cases.front().file, Extent{spooled_, lines.size()});
    spooled_ += lines.size();
}

void ReportWriter::commit(const ReportHeader& header) {
    constexpr std::size_t kBlockSize = 1 << 18;
    destination_.write(reportOpening(header));
    std::size_t skipped = 1;
    std::string block;
    for (const auto& [file, extent] : extents_) {
        for (std::size_t done = std::exchange(skipped, 0); done < extent.size; done += kBlockSize) {
            block.clear();
            spool_.readInto(block, extent.offset + done, std::min(kBlockSize, extent.size - done));
            destination_.write(block);
        }
    }
    destination_.write(kReportClosing);
    destination_.commit();
}

}  // namespace tclconform
