// `diff`: what became of each case between two reports. Cases are paired by id, so a fix never hides a
// regression, as it would in the totals.
#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "report/report.h"

namespace tclconform {

enum class ChangeKind : std::uint8_t {
    Regressed,  // matched, and now diverges, fails on both sides or leaves doubt
    Fixed,      // diverged, and now matches
    Changed,    // has another verdict in some other way, or diverges with other answers
    Added,
    Removed
};

inline constexpr std::array<std::string_view, 5> kChangeNames = {"regressed", "fixed", "changed", "added",
                                                                 "removed"};

// What a report says of a case, without its source.
struct CaseState {
    Verdict verdict = Verdict::Match;
    std::optional<Kind> kind;
    std::optional<Observation> reference;  // both are of a divergence only
    std::optional<Observation> subject;
    bool inDoubt = false;  // it matches but fails on both sides, or is inconclusive and may hide a difference

    // "match", "diverge (result)".
    std::string label() const;
};

struct Change {
    std::string id;
    std::optional<CaseState> before;
    std::optional<CaseState> after;
};

// A file of both reports whose verdict has changed.
struct FileVerdictChange {
    ChangeKind kind = ChangeKind::Changed;
    Verdict before = Verdict::Match;
    FileInfo after;
};

struct Changes {
    ReportHeader before;
    ReportHeader after;
    std::array<std::vector<Change>, kChangeNames.size()> byKind;  // each in the order of its report
    std::vector<FileVerdictChange> files;
    std::size_t unselected = 0;  // cases of one report that the other's run was not asked for

    bool anyRegression() const;
    std::vector<Change>& of(ChangeKind kind) { return byKind[static_cast<std::size_t>(kind)]; }
    const std::vector<Change>& of(ChangeKind kind) const { return byKind[static_cast<std::size_t>(kind)]; }
};

// Throws Error for a report that cannot be read.
Changes changesBetween(const std::filesystem::path& before, const std::filesystem::path& after);

}  // namespace tclconform
