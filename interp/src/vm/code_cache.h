// Recently compiled code, by its text: programs often build the same script or lambda again and again.
//
// A word of a script is never looked up here. It keeps its own code, which may learn its place in a file.
#pragma once

#include "value/hash.h"
#include "vm/code.h"

namespace feather::core {

class CodeCache {
public:
    // Gives the code of `text` for which `suits(const Code&)` holds, calling `compile()` if there is none.
    template <class Suits, class Compile>
    Ref<Code> find(std::string_view text, Suits suits, Compile compile) {
        if (text.size() > kLongestText) return compile();
        const uint32_t hash = hashText(text);
        Entry& entry = entries_[hash % kSize];
        const bool recurs = std::exchange(entry.lastHash, hash) == hash;
        if (entry.code && entry.hash == hash && suits(*entry.code) && entry.code->source.is(text))
            return entry.code;
        Ref<Code> code = compile();
        // A text is kept only once it recurs, so that those which run once are freed while they are warm.
        if (recurs) entry = {code, hash, hash};
        return code;
    }

private:
    static constexpr size_t kSize = 512;
    static constexpr size_t kLongestText = 2048;

    struct Entry {
        Ref<Code> code;
        uint32_t hash = 0;      // of the code's text
        uint32_t lastHash = 0;  // of the last text that led here
    };

    std::array<Entry, kSize> entries_;
};

}  // namespace feather::core
