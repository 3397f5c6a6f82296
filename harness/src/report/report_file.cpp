#include "report/report_file.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>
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

// Hashes of ids, in a third of the memory that a std::unordered_set takes.
class SeenIds {
public:
    bool insert(std::string_view id) {
        const std::uint64_t hash = stableHash(id);
        std::vector<std::uint64_t>& bucket = buckets_[hash % buckets_.size()];
        if (std::find(bucket.begin(), bucket.end(), hash) != bucket.end()) return false;
        bucket.push_back(hash);
        return true;
    }

private:
    std::vector<std::vector<std::uint64_t>> buckets_{std::size_t{1} << 14};
};

// Our own reports have all of it before their cases, and one that another program has rewritten may not.
std::optional<ReportHeader> headerInOpening(const nlohmann::json& opening) {
    if (!opening.contains("selection") || !opening.contains("files") ||
        opening.value("schema", nlohmann::json()) != kReportSchema)
        return std::nullopt;
    try {
        return headerFromJson(opening);
    } catch (const std::exception&) {
        return std::nullopt;  // reading it again at the end gives the complaint
    }
}

}  // namespace

ReportHeader streamReport(const std::filesystem::path& path, const std::function<void(Case&&)>& onCase,
                          const std::function<void(const ReportHeader&)>& onHeader) {
    ReportHeader header;
    Summary found;
    SeenIds ids;
    bool waiting = static_cast<bool>(onHeader);
    std::vector<Case> early;
    const auto onOpening = [&](const nlohmann::json& opening) {
        const std::optional<ReportHeader> known = waiting ? headerInOpening(opening) : std::nullopt;
        if (known) onHeader(*known);
        waiting = waiting && !known;
    };
    const auto onElement = [&](const nlohmann::json& object) {
        Case item = caseFromJson(object);
        if (!ids.insert(item.id)) throw Error(fmt::format("it lists {} twice", item.id));
        found.count(item);
        waiting ? early.push_back(std::move(item)) : onCase(std::move(item));
    };
    const auto onDocument = [&](const nlohmann::json& document) {
        header = headerFromJson(document);
        if (header.summary != found) {
            throw Error(
                fmt::format("its summary does not agree with the verdicts of its {} cases", found.total));
        }
    };
    readJsonFile(path, {"report", kReportSchema, "cases"}, onDocument, onElement, onOpening);
    if (waiting) onHeader(header);
    for (Case& item : early) onCase(std::move(item));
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

ReportWriter::ReportWriter(const std::filesystem::path& destination) : destination_(destination) {}

void ReportWriter::add(std::span<const Case> cases) {
    if (!cases.empty()) spool_.add(cases.front().file, caseLines(cases));
}

void ReportWriter::commit(const ReportHeader& header) {
    destination_.write(reportOpening(header));
    spool_.copyAll(destination_, 1);
    destination_.write(kReportClosing);
    destination_.commit();
}

}  // namespace tclconform
