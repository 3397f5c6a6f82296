#include "vm/usage.h"

#include <algorithm>

#include "value/list_text.h"
#include "vm/interp.h"

namespace feather::core {

Failure wrongArgs(Interp& interp, Args args, size_t wordCount, std::string_view usage) {
    return wrongArgs(interp, args, args.first(wordCount), {}, usage);
}

Failure wrongArgs(Interp& interp, Args args, Args shownWords, Args parameters, std::string_view usage) {
    std::vector<Value> shown(shownWords.begin(), shownWords.end());
    shown.insert(shown.end(), parameters.begin(), parameters.end());
    std::vector<std::pair<Value, Value>> spellings;  // an abbreviation may have come in as a parameter
    for (const Rewrite* rewrite = interp.rewrite; rewrite != nullptr; rewrite = rewrite->outer) {
        if (rewrite->words.data() != args.data() || shown.size() < rewrite->inserted) break;
        args = rewrite->original;
        shown.erase(shown.begin(), shown.begin() + static_cast<ptrdiff_t>(rewrite->inserted));
        shown.insert(shown.begin(), args.begin(), args.begin() + static_cast<ptrdiff_t>(rewrite->removed));
        const auto restored = shown.begin() + static_cast<ptrdiff_t>(rewrite->removed);
        if (rewrite->fullSpelling != nullptr) restored[-1] = *rewrite->fullSpelling;
        for (const auto& [abbreviation, full] : spellings) {
            const auto word = std::find_if(
                shown.begin() + 1, restored,
                [&given = abbreviation](const Value& each) { return each.isIdenticalTo(given); });
            if (word != restored) *word = full;
        }
        if (rewrite->fullSpelling != nullptr)
            spellings.emplace_back(args[rewrite->removed - 1], *rewrite->fullSpelling);
    }

    std::string message = "wrong # args: should be \"";
    for (const Value& word : shown) {
        checkValueSize(message.size() + word.str().size(), 2);  // the error holds it more than once
        quoteListElement(word.str(), true, message);
        message += ' ';
    }
    usage.empty() ? message.pop_back() : void(message += usage);
    return error(message += '"', {"TCL", "WRONGARGS"});
}

}  // namespace feather::core
