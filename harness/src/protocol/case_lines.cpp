#include "protocol/case_lines.h"

#include <algorithm>

#include "syntax/script.h"

namespace tclconform {
namespace {

constexpr int kDeepestScript = 30;

}  // namespace

CaseLocator::CaseLocator(const Step& step) : text_(step.text), line_(step.line) {
    const bool isOneCase = text_.starts_with("test ") && !mentionsCases(text_.substr(2));
    if (isOneCase) return;
    for (std::size_t at = text_.find('\n'); at != std::string_view::npos; at = text_.find('\n', at + 1))
        newlines_.push_back(at);
    index(0, text_.size(), 0);
}

// Any word in braces may be a script.
void CaseLocator::index(std::size_t start, std::size_t length, int depth) {
    namespace syntax = feather::core;
    syntax::Tokens tokens;
    syntax::ScriptParser parser(text_, {static_cast<uint32_t>(start), static_cast<uint32_t>(length)}, tokens);
    for (; parser.hasCommand() && parser.parseCommand(); tokens.clear()) {
        const std::size_t command = tokens.front().range.start;
        int position = 0;
        bool isCase = false;
        for (const syntax::Token& word : tokens.front().children()) {
            const std::string_view spelled = word.range.in(text_);
            const std::optional<syntax::SourceRange> literal = syntax::verbatimRange(word);
            if (++position == 1) {
                isCase = namesTcltestCommand(spelled, "test");
            } else if (isCase && literal && literal->length > 0) {
                (position == 2 ? byName_ : byOtherWord_)[literal->in(text_)].push_back(command);
            }
            if (spelled.starts_with('{') && depth < kDeepestScript &&
                spelled.find("test") != std::string_view::npos)
                index(word.range.start + 1, word.range.length - 2, depth + 1);
        }
    }
}

int CaseLocator::lineOf(std::string_view name, std::string_view body, std::string_view description) {
    for (const auto& [offsets, key] :
         {std::pair{&byName_, name}, {&byOtherWord_, body}, {&byOtherWord_, description}}) {
        const auto found = offsets->find(key);
        if (found == offsets->end()) continue;
        const std::vector<std::size_t>& places = found->second;
        const auto later = std::lower_bound(places.begin(), places.end(), next_);
        const std::size_t place = later != places.end() ? *later : places.front();
        next_ = place + 1;
        return line_ + static_cast<int>(std::lower_bound(newlines_.begin(), newlines_.end(), place) -
                                        newlines_.begin());
    }
    return line_;
}

}  // namespace tclconform
