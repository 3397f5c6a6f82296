// An engine over time. Of an earlier run only a snapshot is needed: a letter per case. A case is known by its
// id and its source together, so one that was added or rewritten is never taken for fixed or broken.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "report/report.h"

namespace tclconform {

using CaseKey = std::uint64_t;
CaseKey keyOf(const Case& item);

// The history file and the page hold these letters.
enum class PastVerdict : char { Match = 'm', Diverge = 'd', NotJudged = 's', Absent = '-' };

struct Snapshot {
    std::string name;  // of the column
    std::string version;
    std::string commit;
    std::string date;
    std::string reference;
    std::vector<std::string> compare;
    std::vector<std::pair<CaseKey, PastVerdict>> verdicts;  // sorted

    PastVerdict verdictOn(CaseKey key) const;
    bool operator==(const Snapshot&) const = default;
};

Snapshot snapshotOf(const Report& report, const std::string& name);

struct TrendPoint {
    const Snapshot* run;
    std::size_t match = 0;
    std::size_t diverge = 0;
    std::size_t fixed = 0;  // since the run before
    std::size_t broke = 0;
    std::string caveat = {};  // why its score cannot be set against that of the run before
};

std::vector<TrendPoint> trendOf(const std::vector<Snapshot>& runs);

// Seven digits of a whole hash; anything else as it is.
std::string shortCommit(const std::string& commit);

// Throws Error for a file that is unreadable, cut short, foreign or of a newer schema.
std::vector<Snapshot> readHistory(const std::filesystem::path& path);
std::string historyJson(const std::vector<Snapshot>& history);

}  // namespace tclconform
