#include "vm/usage.h"

#include "value/list_text.h"
#include "vm/interp.h"

namespace feather::core {

Rewrite::Rewrite(Interp& interp, Args itsOriginal, size_t itsRemoved, Args itsWords, size_t itsInserted)
    : original(itsOriginal),
      removed(itsRemoved),
      words(itsWords),
      inserted(itsInserted),
      outer(std::exchange(interp.rewrite, this)),
      innermost_(interp.rewrite) {}

Failure wrongArgs(Interp& interp, Args args, size_t wordCount, std::string_view usage) {
    return wrongArgs(interp, args, args.first(wordCount), {}, usage);
}

Failure wrongArgs(Interp& interp, Args args, Args shownWords, Args parameters, std::string_view usage) {
    std::vector<Value> shown(shownWords.begin(), shownWords.end());
    shown.insert(shown.end(), parameters.begin(), parameters.end());
    for (const Rewrite* rewrite = interp.rewrite; rewrite != nullptr; rewrite = rewrite->outer) {
        if (rewrite->words.data() != args.data() || shown.size() < rewrite->inserted) break;
        args = rewrite->original;
        shown.erase(shown.begin(), shown.begin() + static_cast<ptrdiff_t>(rewrite->inserted));
        shown.insert(shown.begin(), args.begin(), args.begin() + static_cast<ptrdiff_t>(rewrite->removed));
        if (rewrite->fullSpelling != nullptr) shown[rewrite->removed - 1] = *rewrite->fullSpelling;
    }

    std::string message = "wrong # args: should be \"";
    for (const Value& word : shown) {
        quoteListElement(word.str(), true, message);
        message += ' ';
    }
    usage.empty() ? message.pop_back() : void(message += usage);
    return error(message + '"', {"TCL", "WRONGARGS"});
}

}  // namespace feather::core
