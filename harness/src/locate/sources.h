// The user's files, outlined, with a number for every site: a place at which a run can be watched.
//
// Some sites are markers, which a survey logs as it passes them. Any other site lies between two markers of
// its script, so the counts of those two tell how often it was begun and not finished.
#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "locate/outline.h"

namespace tclconform::locate {

enum class SiteKind : std::uint8_t {
    Boundary,   // the start or the end of a script; a marker
    Valued,     // a command whose result is logged; a marker
    Leaving,    // `return` or `tailcall`; a marker once its words are substituted
    Quiet,      // any other command
    Condition,  // its truth is logged
    Version,    // a substitution of tcl_version or tcl_patchLevel; its value is logged
    Decoding,   // the first byte that is not UTF-8; stands for the `source` of this file
};

struct Site {
    SiteKind kind = SiteKind::Boundary;
    Span span;
    const Script* script = nullptr;
    const Statement* statement = nullptr;  // the command, or the one that the condition or variable is in
    const Word* word = nullptr;            // of a condition
    int after = kNoSite;                   // the marker before it
    int until = kNoSite;                   // the marker that shows it finished
};

struct SourceFile {
    std::filesystem::path path;  // canonical
    std::string text;            // its bytes as `source` sees them, with "\n" line ends
    bool hasByteOrderMark = false;
    Outline outline;
    int firstSite = 0;
    int decodingSite = kNoSite;
    std::vector<Site> sites;
    std::vector<std::uint32_t> lineStarts;

    const Site& site(int number) const { return sites[number - firstSite]; }
    int lineAt(std::uint32_t offset) const;
    std::string_view line(int number) const;

    // Where the command of a site starts. Each `elseif` counts as a command.
    Span commandAt(const Site& site) const;
};

// Whether the command sets a variable from the body of `namespace eval`, by a name that is not absolute.
bool setsNamespaceVariable(const Statement& statement, const Script& script);

// Threads may share one. Files stay where they are for as long as it lives.
class Sources {
public:
    // Null for a file that cannot be read, or is not text.
    const SourceFile* load(const std::filesystem::path& path);

    // Null for a number that no site has.
    const SourceFile* fileOf(int site) const;

private:
    mutable std::mutex mutex_;
    std::map<std::filesystem::path, std::unique_ptr<SourceFile>> files_;
    std::map<int, const SourceFile*> byFirstSite_;
    int siteCount_ = 0;
};

}  // namespace tclconform::locate
