// The part of Tcl that programs may use: all of it, less what the user leaves out and what the subject turns
// out to lack. A program that used a missing command would find that, and nothing behind it.
#pragma once

#include <string>
#include <vector>

#include "engine/engine.h"
#include "fuzz/grammar.h"
#include "fuzz/program.h"

namespace tclconform {

class Dialect {
public:
    explicit Dialect(TopicSet without = {});

    // Tries the grammar's commands, options and forms on both engines, and drops those that only the
    // subject refuses.
    void fitTo(const Engine& subject, const Engine& reference, const Limits& limits);

    void leaveOut(TopicSet topics);

    const Grammar& grammar() const { return grammar_; }
    TopicSet without() const { return without_; }
    const Helpers& helpers() const { return helpers_; }

    // What `fitTo` found: commands, subcommands and functions; then the least use of each option or form.
    const NeedSet& lackedNeeds() const { return lackedNeeds_; }
    const std::vector<std::string>& lackedForms() const { return lackedForms_; }
    bool hasErrorCodes() const { return hasErrorCodes_; }
    bool wordsErrorsAlike() const { return wordsErrorsAlike_; }

private:
    void dropLackedNeeds(const Engine& subject, const Engine& reference, const Limits& limits);
    void dropLackedForms(const Engine& subject, const Engine& reference, const Limits& limits);
    void compareErrors(const Engine& subject, const Engine& reference, const Limits& limits);
    void dropTopics();

    Grammar grammar_;
    TopicSet without_;
    Helpers helpers_;
    NeedSet lackedNeeds_;
    std::vector<std::string> lackedForms_;
    bool hasErrorCodes_ = true;
    bool wordsErrorsAlike_ = true;
};

}  // namespace tclconform
