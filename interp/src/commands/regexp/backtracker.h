// A pattern translated for PCRE2. It finds where Tcl's match starts, but of the matches that start there
// it takes the first that backtracking comes to; see agreement.h.
#pragma once

#include <memory>

#include "commands/regexp/parser.h"
#include "commands/regexp/subject.h"

struct pcre2_real_code_8;
struct pcre2_real_match_context_8;
struct pcre2_real_match_data_8;

namespace feather::core::regexp {

class Backtracker {
public:
    enum class Verdict : uint8_t { Match, NoMatch, GaveUp };

    // One that is for ASCII text alone is simpler and faster.
    Backtracker(const Pattern& pattern, bool isForAscii);

    // Gives up early.
    Verdict search(const Subject& subject, Spans spans);

private:
    template <class T>
    using Owned = std::unique_ptr<T, void (*)(T*)>;

    void considerMachineCode(size_t textSize);
    int runWindow(const Subject& subject, size_t first, size_t last);
    int run(const Subject& subject);

    bool hasBackreferences_;
    bool isAnchored_ = false;
    bool hasMachineCode_ = false;
    size_t workDone_ = 0;
    std::vector<size_t> groupNumbers_;  // Tcl's, for each of PCRE2's groups
    Owned<pcre2_real_code_8> code_;     // null if PCRE2 finds the pattern too large
    Owned<pcre2_real_match_context_8> limits_;
    Owned<pcre2_real_match_data_8> found_;
};

}  // namespace feather::core::regexp
