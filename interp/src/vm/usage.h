// "wrong # args" messages, in the words that the script used.
#pragma once

#include "value/result.h"

namespace feather::core {

class Interp;

// While it lives, says that the first `inserted` of `words` stand for the first `removed` of
// `original`: an ensemble, alias or forward passed a call on. Usage errors arise before a command is
// pending, so a local variable around the call is enough.
class Rewrite {
public:
    // `innermost` is Interp::rewrite.
    Rewrite(const Rewrite*& innermost, Args itsOriginal, size_t itsRemoved, Args itsWords, size_t itsInserted)
        : original(itsOriginal),
          removed(itsRemoved),
          words(itsWords),
          inserted(itsInserted),
          outer(std::exchange(innermost, this)),
          innermost_(innermost) {}
    Rewrite(const Rewrite&) = delete;
    Rewrite& operator=(const Rewrite&) = delete;
    ~Rewrite() { innermost_ = outer; }

    const Args original;
    const size_t removed;
    const Args words;
    const size_t inserted;
    const Rewrite* const outer;
    // A subcommand that was abbreviated is shown in full: original[removed - 1] is spelt so.
    const Value* fullSpelling = nullptr;

private:
    const Rewrite*& innermost_;
};

// `wrong # args: should be "WORDS USAGE"`, with the first `wordCount` of `args`.
[[gnu::cold]] Failure wrongArgs(Interp& interp, Args args, size_t wordCount, std::string_view usage);

// The same for a procedure, where a rewrite may also have supplied some of the `parameters`.
[[gnu::cold]] Failure wrongArgs(Interp& interp, Args args, Args shownWords, Args parameters,
                                std::string_view usage = {});

}  // namespace feather::core
