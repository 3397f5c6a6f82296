#include "protocol/steps.h"

#include <algorithm>

#include "support/pattern.h"
#include "support/text.h"
#include "syntax/script.h"

namespace tclconform {
namespace {

namespace syntax = feather::core;

std::vector<std::string_view> literalWords(const syntax::Token& command, std::string_view script) {
    std::vector<std::string_view> words;
    words.reserve(command.descendants / 2);
    for (const syntax::Token& word : command.children()) {
        const std::optional<syntax::SourceRange> range = syntax::verbatimRange(word);
        if (!range || word.kind != syntax::TokenKind::Word) return {};
        words.push_back(range->in(script));
    }
    return words;
}

}  // namespace

std::vector<Step> splitIntoSteps(std::string_view script) {
    script = script.substr(0, script.find('\x1A'));
    std::vector<Step> steps;
    syntax::Tokens tokens;
    syntax::ScriptParser parser(script, syntax::wholeOf(script), tokens);
    std::size_t counted = 0;
    int line = 1;
    for (; parser.hasCommand(); tokens.clear()) {
        const std::size_t start = parser.position();
        line += newlinesIn(script.substr(counted, start - counted));
        counted = start;
        if (!parser.parseCommand()) {
            steps.push_back({script.substr(start), line});
            break;
        }
        Step step{tokens.front().range.in(script), line, literalWords(tokens.front(), script)};
        if (step.words.size() == 1 && step.words.front() == "return") break;
        step.plain = plainCaseOf(step.words);
        steps.push_back(std::move(step));
    }
    return steps;
}

bool namesTcltestCommand(std::string_view word, std::string_view name) {
    if (word.starts_with("::")) word.remove_prefix(2);
    if (word.starts_with("tcltest::")) word.remove_prefix(std::string_view("tcltest::").size());
    return word == name;
}

bool mentionsCases(std::string_view text) {
    static const Pattern kCommand(R"((?m)(?:^|[;\[{]|tcltest::)[ \t]*test[ \t])");
    return kCommand.find(toText(text)).has_value();
}

}  // namespace tclconform
