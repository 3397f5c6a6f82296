// A baseline says what is known of every case: that it matches, that it is not judged, or how it diverges.
// The file has a line per case, sorted by id, and no totals, so that it reviews and merges like source.
// People add reasons and flaky marks to it; docs/gating.md describes the format.
#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>

#include "report/report.h"

namespace tclconform {

inline constexpr int kBaselineSchema = 1;

struct BaselineEntry {
    std::string id;
    std::string file;
    std::string name;
    Verdict verdict = Verdict::Match;
    std::optional<Kind> kind;                   // of a divergence
    std::shared_ptr<const Observation> answer;  // the subject's, in a divergence
    bool flaky = false;                         // any answer is accepted
    std::string reason;
};

struct Baseline {
    EngineInfo reference;  // whether an engine was live is not stored: that varies by machine
    EngineInfo subject;
    std::string root;  // what file names are relative to; empty for the bundled corpus
    Fields compare;
    std::map<std::string, BaselineEntry> entries;  // by id
};

// Throws Error for a file that is unreadable, cut short, foreign or of a newer schema, and for a slip in
// editing that an update would otherwise erase.
Baseline readBaseline(const std::filesystem::path& path);

// The reasons that it gives, by id.
std::map<std::string, std::string> readReasons(const std::filesystem::path& baseline);

std::string baselineJson(const Baseline& baseline);

}  // namespace tclconform
