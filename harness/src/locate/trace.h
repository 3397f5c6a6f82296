// What the watcher logged in one run. A run is cut into segments, one from the start of each case to the
// start of the next, with the keys of workload.h. The first, "", holds all that comes before the cases.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

namespace tclconform::locate {

struct Logged {
    std::string text;        // as the engine had it, in UTF-8
    std::string comparable;  // without the names that an engine makes up

    bool operator==(const Logged& other) const { return comparable == other.comparable; }
};

struct LoggedCall {
    int site = 0;
    std::string callee;
};

// One execution of a watched site.
struct Event {
    int site = 0;
    int index = 0;                         // among the site's watched executions in this segment
    std::size_t order = 0;                 // of its end
    std::vector<Logged> values;            // a command's words, or an expression's variables and their values
    std::optional<int> size;               // of the values; absent if substituting them failed
    std::map<std::string, Logged> inputs;  // a variable that it reads, and the results of substitutions
    std::map<std::string, Logged> outputs;
    std::string resolved;           // the full name of the variable that it set
    std::vector<LoggedCall> calls;  // innermost first
    bool isInGlobalNamespace = false;
    bool finished = false;
    bool entered = false;  // the user's own code ran inside it
    bool relayed = false;  // its error came from another watched site
    int code = 0;
    Logged result;
    std::string errorCode;
    std::string errorTrace;  // its start
};

struct Tally {
    std::size_t count = 0;
    std::vector<std::uint32_t> hashes;  // of the values, as far as the last that is not empty
};

struct Segment {
    std::string key;
    std::size_t steps = 0;
    std::unordered_map<int, Tally> tallies;  // of a survey
    std::vector<Event> events;               // of a detailed run, in the order of their starts

    std::size_t countOf(int site) const;
};

// A check of the version that was got past. It is known by its site, or else by its file and line.
struct LiftedCheck {
    int site = -1;
    std::filesystem::path file;
    int line = 0;
    std::string refusal;  // the error that it would have raised; empty if it would have given 0
};

struct Trace {
    std::vector<Segment> segments;
    std::map<std::string, std::size_t> positions;  // of the segments, by key
    std::set<std::filesystem::path> files;         // that were sourced
    std::set<std::filesystem::path> libraries;     // the engine's own scripts
    std::set<std::filesystem::path> packageFolders;
    std::vector<LiftedCheck> lifted;
    bool reachedFar = false;  // into a child interpreter, or code that was put together

    const Segment* find(const std::string& key) const;
};

// An engine that is started again goes over old ground: only the first log of each segment counts.
Trace readTrace(const std::filesystem::path& path);

}  // namespace tclconform::locate
