// A script on two engines: its exit status, its output, and the files that it writes.
//
// When the two differ the reference runs again. A line that it changes by itself, such as one with a time,
// is then compared without its digits.
#pragma once

#include <set>

#include "compare/script_run.h"
#include "engine/engine.h"
#include "support/pattern.h"

namespace tclconform {

// One way in which two runs differ.
struct RunDifference {
    std::string part;  // "exit status", "standard output, line 3", "the file out.txt, line 1"
    std::string reference;
    std::string subject;
};

struct ScriptVerdict {
    Verdict verdict = Verdict::Match;
    std::string reason;  // why it is inconclusive
    bool varies = false;
    bool variesOnlyInNumbers = false;  // and is otherwise the same on both sides
    ScriptRun reference;
    ScriptRun subject;
    std::vector<RunDifference> differences;
};

class ScriptComparison {
public:
    // Throws Error for an engine that cannot run a script.
    ScriptComparison(const Engine& reference, const Engine& subject, ScriptCall call, const Project& project,
                     const Limits& limits, const std::vector<RewriteRule>& rules);

    // `preload` is as for `runScript`.
    ScriptVerdict judge(const std::filesystem::path& preload = {}, double patience = 1);

    // With the user's rules applied, and without what `judge` has seen to vary.
    ScriptRun run(Side side, const std::filesystem::path& preload, double patience = 1) const;

    const ScriptCall& call() const { return call_; }
    const Limits& limits() const { return limits_; }

private:
    void learnWhatVaries(const ScriptRun& first, const ScriptRun& second);
    void steady(ScriptRun& run) const;

    std::string referenceName_;
    CommandLine reference_;
    CommandLine subject_;
    ScriptCall call_;
    const Project& project_;
    Limits limits_;
    std::vector<std::pair<Pattern, std::string>> rules_;
    std::set<std::string> varyingShapes_;
};

// A run as a case's answer: a failure is an error, and the result tells the exit status and the files.
Observation observationOf(const ScriptRun& run);

}  // namespace tclconform
