#include <algorithm>

#include "require.h"
#include "value/list_text.h"

namespace feather::core {

namespace {

void requireRoundTrip(Args elements) {
    std::string text;
    formatList(elements, text);
    ListRep reread;
    require(parseList(text, "list", reread).ok(), "a formatted list parses");
    require(std::equal(elements.begin(), elements.end(), reread.items().begin(), reread.items().end(),
                       [](const Value& left, const Value& right) { return left.equals(right); }),
            "a list keeps its elements through its text");
    if (elements.empty()) return;

    Tokens tokens;
    ScriptParser parser(text, wholeOf(text), tokens);
    require(parser.hasCommand() && parser.parseCommand() && !parser.hasCommand(), "a list is one command");
    size_t index = 0;
    for (const Token& word : tokens[0].children()) {
        require(index < elements.size() && constantText(word, text) == elements[index++].str(),
                "the words of that command are the elements");
    }
    require(index == elements.size(), "each element is a word");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
    const std::string_view text(data, size);
    ListRep elements;
    if (parseList(text, "list", elements).ok()) requireRoundTrip(elements.items());
    requireRoundTrip(std::array<Value, 2>{text, text});
    return 0;
}

}  // namespace feather::core
