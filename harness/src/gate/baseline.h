// A baseline says what is known of every case: that it matches, that it is not judged, or how it diverges.
// The file has a line per case, sorted by id, and no totals, so that it reviews and merges like source.
// People add reasons and flaky marks to it; docs/gating.md describes the format.
#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>

#include "report/report.h"

namespace tclconform {

struct BaselineEntry {
    std::string id;
    std::string file;
    std::string name;
    Verdict verdict = Verdict::Match;
    bool stale = false;                         // it fails on the reference
    bool varies = false;                        // it is inconclusive, but leaves no doubt
    std::optional<Kind> kind = {};              // of a divergence
    std::optional<Observation> answer = {};     // the subject's, in a divergence
    std::optional<Observation> reference = {};  // the same, if it is steady and the baseline is new enough
    bool flaky = false;                         // any answer is accepted
    std::string reason = {};
    bool operator==(const BaselineEntry&) const = default;
};

// An entry spells out its file and name only when these do not give them.
std::string_view fileInId(std::string_view id);
std::string_view nameInId(std::string_view id);

// A million of them fit in 100 MiB, since most entries say no more than their verdict.
class BaselineEntries {
public:
    std::size_t size() const { return size_; }
    bool empty() const { return size_ == 0; }
    bool hasFile(const std::string& file) const;
    std::optional<BaselineEntry> find(std::string_view id) const;

    // Says whether that changed anything.
    bool set(const BaselineEntry& entry);
    void erase(std::string_view id);

    // A run ticks off the cases that it has, so that those which it lacks are left.
    void tickOff(std::string_view id);

    // In the order of their ids.
    void forEach(const std::function<void(const BaselineEntry&, bool tickedOff)>& visit) const;

private:
    struct Stored {
        Verdict verdict = Verdict::Match;
        bool stale = false;
        bool tickedOff = false;
        std::shared_ptr<const BaselineEntry> unusual;
    };
    using Group = std::map<std::string, Stored, std::less<>>;  // by what follows the first "::" of the id

    const Stored* stored(std::string_view id) const;

    std::map<std::string, Group, std::less<>> groups_;
    std::size_t size_ = 0;
};

struct BaselineFile {
    std::vector<FileProblem> problems;  // without their lines, which any edit would move
    std::string reason;
    bool operator==(const BaselineFile&) const = default;
};

struct BaselineHeader {
    EngineInfo reference;  // whether an engine was live is not stored: that varies by machine
    EngineInfo subject;
    std::string root;  // what file names are relative to; empty for the bundled corpus
    Fields compare;

    // A baseline of the first release lists no files. Only for the cases of a listed file does it know
    // `stale`.
    std::map<std::string, BaselineFile> files;
    bool operator==(const BaselineHeader&) const = default;
};

struct Baseline : BaselineHeader {
    BaselineEntries entries;

    bool empty() const { return entries.empty() && files.empty(); }
};

// Throws Error for a file that is unreadable, cut short, foreign or of a newer schema, and for a slip in
// editing that an update would otherwise erase.
Baseline readBaseline(const std::filesystem::path& path);

void writeBaseline(const std::filesystem::path& path, const Baseline& baseline);

}  // namespace tclconform
