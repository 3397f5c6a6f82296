#include "report/merge.h"

#include <algorithm>

#include "fixtures/random_report.h"
#include "fixtures/workspace.h"
#include "report/report_file.h"

namespace tclconform::testing {
namespace {

Report shardOf(Report report, Shard shard) {
    report.selection.shard = shard;
    std::erase_if(report.files, [&](const FileInfo& file) { return !shard.holds(file.path); });
    std::erase_if(report.cases, [&](const Case& item) { return !shard.holds(item.file); });
    report.summary = {};
    for (const Case& item : report.cases) report.summary.count(item.verdict);
    return report;
}

Report merged(const std::vector<Report>& shards) {
    const Workspace workspace;
    std::vector<std::filesystem::path> paths;
    for (const Report& shard : shards) {
        paths.push_back(workspace.path(std::to_string(paths.size()) + ".json"));
        writeReport(paths.back(), shard);
    }
    mergeShards(paths, workspace.path("whole.json"));
    return readReport(workspace.path("whole.json"));
}

TEST_CASE("merged shards equal the whole, in any order") {
    for (unsigned seed = 0; seed < 60; ++seed) {
        CAPTURE(seed);
        Random random(seed);
        const Report whole = randomReport(random);
        std::vector<Report> shards;
        for (int index = 1, count = 1 + static_cast<int>(below(random, 5)); index <= count; ++index) {
            shards.push_back(shardOf(whole, {index, count}));
        }
        std::shuffle(shards.begin(), shards.end(), random);
        REQUIRE(merged(shards) == whole);
    }
}

TEST_CASE("shards that are missing, doubled or of another run are refused") {
    Random random(7);
    const Report whole = randomReport(random);
    const Report first = shardOf(whole, {1, 2});
    Report second = shardOf(whole, {2, 2});
    SUBCASE("missing") {
        CHECK_THROWS_WITH(merged({first}), "shard 2/2 is missing");
    }
    SUBCASE("doubled") {
        CHECK_THROWS_WITH(merged({first, second, first}), doctest::Contains("1/2 is given twice"));
    }
    const auto differ = [&](const char* aspect) {
        CHECK_THROWS_WITH(merged({first, second}), doctest::Contains(aspect));
    };
    SUBCASE("another count") {
        second = shardOf(whole, {2, 3});
        differ("number of shards");
    }
    SUBCASE("another subject") {
        second.subject.version += "1";
        differ("subject");
    }
    SUBCASE("another corpus") {
        second.corpusDigest = "0";
        differ("corpus");
    }
    SUBCASE("another selection") {
        second.selection.skip = {"a*"};
        differ("selection");
    }
}

TEST_CASE("shards are spelled I/N, from 1") {
    CHECK(Shard::parse("2/3") == Shard{2, 3});
    for (const char* spelling : {"0/3", "4/3", "1", "1/", "/", "-1/2", "1/2x", "1/99999999999"}) {
        CHECK_THROWS_WITH(Shard::parse(spelling), doctest::Contains("bad shard"));
    }
}

}  // namespace
}  // namespace tclconform::testing
