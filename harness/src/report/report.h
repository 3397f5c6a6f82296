// The report: the one thing that `run` makes, and that gate, matrix and triage read. It holds no times
// and no scratch paths, so the same work gives the same bytes. docs/report-format.md describes its JSON.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "report/file_info.h"
#include "report/observation.h"
#include "report/selection.h"
#include "report/verdict.h"

namespace tclconform {

inline constexpr int kReportSchema = 1;

inline constexpr std::string_view kStandIn = "stand-in";

// How the reasons of inconclusive cases begin.
inline constexpr std::string_view kBrokeAlike = "it broke alike on both sides: ";
inline constexpr std::string_view kVaries = "the reference answered otherwise when it was run again";

struct EngineInfo {
    std::string name;  // as the user spelled it, so it can be given to --subject or --reference again
    std::string version;
    Origin source = Origin::Live;

    // Only if the user gave them, to tell builds of one version apart.
    std::string label = {};
    std::string commit = {};
    std::string date = {};  // ISO 8601: a day, or a day and a time

    std::string tcltest = {};  // the version of its own, or kStandIn; empty if it runs no files
    bool operator==(const EngineInfo&) const = default;
};

// The arguments of a `test` command, after substitution.
struct CaseSource {
    std::string constraints;
    std::string setup;
    std::string body;
    std::string cleanup;
    bool operator==(const CaseSource&) const = default;
};

struct Case {
    std::string id;
    std::string name;
    std::string file;  // relative to the suite's root, with forward slashes
    int line = 0;
    std::string description;
    std::vector<std::string> features;
    CaseSource source;
    Verdict verdict = Verdict::Match;
    std::optional<Kind> kind;              // of a divergence
    bool stale = false;                    // the reference disagrees with the case's own expectation
    bool flaky = false;                    // the subject answered otherwise when run again
    std::string reason;                    // why it is skipped or inconclusive
    std::optional<Observation> reference;  // unless skipped
    std::optional<Observation> subject;    // if diverging or inconclusive

    bool varies = false;  // the reference answered otherwise when run again

    // What the ladder knows of it, if the suite has been measured.
    int tier = 0;                        // from 1
    std::vector<std::string> needs;      // "trace", "string map", "sqrt()"
    std::vector<std::string> blockedBy;  // of a divergence: the needs that the subject lacks
    std::vector<std::string> changesIn;  // the releases that answer otherwise than the pinned one
    bool wordingOnly = false;            // a divergence only in the words of errors
    bool disputed = false;               // inconclusive only because the releases of 9.0 disagree

    bool operator==(const Case&) const = default;
};

struct Feature {
    std::string name;
    std::string rule;
    std::string manual;

    // The command that the feature belongs to: "upvar" for "upvar.self-link".
    std::string group() const { return name.substr(0, name.find('.')); }
    bool operator==(const Feature&) const = default;
};

struct Summary {
    std::size_t total = 0;
    std::size_t match = 0;
    std::size_t diverge = 0;
    std::size_t skipped = 0;
    std::size_t inconclusive = 0;
    std::size_t blocked = 0;      // of those that diverge
    std::size_t wordingOnly = 0;  // of those that diverge
    std::size_t disputed = 0;     // of the inconclusive ones

    void count(Verdict verdict);
    void count(const Case& item);
    std::size_t lenientMatch() const { return match + wordingOnly; }
    std::size_t judged() const { return match + diverge; }
    bool operator==(const Summary&) const = default;
};

// All of a report but its cases, which may be too many to hold at once.
struct ReportHeader {
    EngineInfo reference;
    EngineInfo subject;
    Summary summary;
    Selection selection;
    std::string corpusDigest;        // of all selected files, those of other shards included
    std::vector<Feature> features;   // in the order of features.toml; empty without one
    std::vector<std::string> tiers;  // the names of tiers 1 and up
    std::vector<FileInfo> files;     // those that were run, sorted by path
    bool operator==(const ReportHeader&) const = default;
};

struct Report : ReportHeader {
    std::vector<Case> cases;  // in file order, then in running order
    bool operator==(const Report&) const = default;
};

// Whether the case is inconclusive in a way that may hide a difference. One that only varies, and passes on
// both sides, is not.
bool leavesDoubt(const Case& item);

std::size_t countFiles(const ReportHeader& header, Verdict verdict);

// Throws Error if the report says nothing about the subject.
void requireJudgedCases(const ReportHeader& header);

// "file::name", and "file::name#2" for the second case of that name. Occurrences count from 1.
std::string caseId(std::string_view file, std::string_view name, int occurrence);

// Whether a user who types `spelling` may mean this case: by its name, its id, or the id's end.
bool isCalled(const Case& item, std::string_view spelling);

}  // namespace tclconform
