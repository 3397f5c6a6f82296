// A run of the fuzzer: `search` tries the programs and groups those that diverge by cause, and `reduce`
// shrinks the shortest of each group. What was found can be taken at any point, so also after Ctrl-C.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "fuzz/generator.h"
#include "fuzz/trial.h"

namespace tclconform {

struct CampaignOptions {
    std::uint64_t seed = 1;
    std::uint64_t count = 1000;
    double reduceSeconds = 60;
    int jobs = 0;
};

struct FuzzFinding {
    std::string name;  // of its case and its file
    std::string title;
    std::size_t programs = 0;  // that had this title
    bool reduced = false;
    std::string file;  // the text of a tcltest file
};

struct FuzzTally {
    std::size_t tried = 0;
    std::size_t diverged = 0;
    std::size_t partlyJudged = 0;  // the reference disagreed with itself
    std::size_t unjudged = 0;      // the reference did not finish
};

class Campaign {
public:
    // Is never called from two threads at once.
    using Progress = std::function<void(std::size_t done, std::size_t total)>;

    Campaign(const TrialRunner& trials, const Dialect& dialect, CampaignOptions options)
        : trials_(trials), dialect_(dialect), generator_(dialect, options.seed), options_(options) {}

    void search(const Progress& progress);
    void reduce(const Progress& progress);

    // The largest group first.
    std::vector<FuzzFinding> findings() const;
    const FuzzTally& tally() const { return tally_; }

private:
    struct Example {
        enum class Stage : std::uint8_t { Found, Reduced, NeedsItsBatch, Spurious };

        std::uint64_t number;
        std::string program;
        ProgramTrial trial;  // which has a departure
        Stage stage = Stage::Found;
    };

    struct Group {
        std::size_t programs = 0;
        std::vector<Example> examples;  // the shortest, shortest first
    };

    void fitLengths();
    std::vector<std::string> programsBetween(std::uint64_t first, std::uint64_t end) const;
    void record(std::uint64_t number, const std::string& program, const ProgramTrial& trial);
    std::vector<Example*> examplesByUrgency();
    void reduceExample(Example& example, const std::function<bool()>& outOfTime) const;
    void stripLog(Example& example) const;
    FuzzFinding findingOf(const Example& example, std::size_t programs) const;

    const TrialRunner& trials_;
    const Dialect& dialect_;
    ProgramGenerator generator_;
    CampaignOptions options_;
    std::mutex mutex_;
    FuzzTally tally_;
    std::map<std::string, Group> groups_;  // by title
};

}  // namespace tclconform
