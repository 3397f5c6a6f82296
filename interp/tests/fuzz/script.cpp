#include "require.h"

namespace feather::core {

namespace {

void fuzzCommands(std::string_view source) {
    Tokens tokens;
    ScriptParser parser(source, wholeOf(source), tokens);
    bool isValid = true;
    while (isValid && parser.hasCommand()) isValid = parser.parseCommand();
    requireWellNested(tokens, wholeOf(source));
    require(isValid || parser.error().position <= source.size(), "an error lies inside the source");
    require(
        isCompleteScript(source) == (isValid ? !parser.endedInContinuation() : !parser.error().isIncomplete),
        "completeness agrees with the parse");
    for (const Token& token : tokens) {
        if (token.kind != TokenKind::Word) continue;
        const std::optional<std::string> text = constantText(token, source);
        const std::optional<SourceRange> range = verbatimRange(token);
        require(!range || text == range->in(source), "a verbatim word is its own text");
    }
}

void fuzzTemplate(std::string_view source) {
    const size_t choice = source.size();
    Tokens tokens;
    ScriptParser(source, wholeOf(source), tokens)
        .parseTemplate({(choice & 1) != 0, (choice & 2) != 0, (choice & 4) != 0});
    requireWellNested(tokens, wholeOf(source));
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
    fuzzCommands({data, size});
    fuzzTemplate({data, size});
    return 0;
}

}  // namespace feather::core
