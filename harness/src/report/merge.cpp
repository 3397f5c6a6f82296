#include "report/merge.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "report/report_file.h"
#include "support/error.h"

namespace tclconform {
namespace {

// Machines keep the suite in different places, so its root does not count; its contents do.
std::string_view mismatchBetween(const ReportHeader& a, const ReportHeader& b) {
    if (a.reference != b.reference) return "reference";
    if (a.subject != b.subject) return "subject";
    if (a.selection.shard.value_or(Shard()).count != b.selection.shard.value_or(Shard()).count)
        return "number of shards";
    if (a.corpusDigest != b.corpusDigest || a.features != b.features) return "corpus";
    Selection selection = b.selection;
    selection.root = a.selection.root;
    selection.shard = a.selection.shard;
    return selection == a.selection ? "" : "selection of cases, constraints or compared fields";
}

}  // namespace

ReportHeader mergeShards(const std::vector<std::filesystem::path>& shards,
                         const std::filesystem::path& destination) {
    ReportWriter writer(destination);
    Summary summary;
    std::vector<FileInfo> files;
    std::map<int, std::pair<std::string, ReportHeader>> byIndex;
    for (const std::filesystem::path& path : shards) {
        std::vector<Case> batch;
        ReportHeader header = streamReport(path, [&](Case&& item) {
            if (!batch.empty() && batch.back().file != item.file) writer.add(std::exchange(batch, {}));
            summary.count(item);
            batch.push_back(std::move(item));
        });
        writer.add(batch);

        const Shard shard = header.selection.shard.value_or(Shard());
        if (!byIndex.empty()) {
            const auto& [otherPath, other] = byIndex.begin()->second;
            if (const std::string_view mismatch = mismatchBetween(other, header); !mismatch.empty()) {
                throw Error(fmt::format("{} and {} are not shards of one run: they differ in their {}",
                                        otherPath, path.string(), mismatch));
            }
        }
        if (byIndex.contains(shard.index)) {
            throw Error(fmt::format("shard {}/{} is given twice: {} and {}", shard.index, shard.count,
                                    byIndex[shard.index].first, path.string()));
        }
        std::move(header.files.begin(), header.files.end(), std::back_inserter(files));
        byIndex[shard.index] = {path.string(), std::move(header)};
    }

    ReportHeader whole = byIndex.begin()->second.second;
    const int count = std::exchange(whole.selection.shard, std::nullopt).value_or(Shard()).count;
    for (int index = 1; index <= count; ++index) {
        if (!byIndex.contains(index)) throw Error(fmt::format("shard {}/{} is missing", index, count));
    }
    std::sort(files.begin(), files.end(),
              [](const FileInfo& a, const FileInfo& b) { return a.path < b.path; });
    whole.files = std::move(files);
    whole.summary = summary;
    writer.commit(whole);
    return whole;
}

}  // namespace tclconform
