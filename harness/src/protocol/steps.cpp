#include "protocol/steps.h"

#include <algorithm>
#include <string>

namespace tclconform {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;

bool isBlank(char c) {
    return c == ' ' || c == '\t' || c == '\v' || c == '\f' || c == '\r';
}

// Follows Tcl's rules of quoting, with a stack in place of recursion, since nesting has no bound.
class StepScanner {
public:
    explicit StepScanner(std::string_view script) : script_(script) {}

    std::size_t position() const { return std::min(at_, script_.size()); }
    bool atEnd() const { return at_ >= script_.size(); }

    void skipToCommand() {
        while (!atEnd()) {
            if (peek() == '#') {
                while (!atEnd() && peek() != '\n') at_ += peek() == '\\' ? 2 : 1;
            } else if (peek() == '\n' || peek() == ';') {
                ++at_;
            } else if (!skipBlank()) {
                return;
            }
        }
    }

    // Says whether the command is well formed, and its words need no substitution.
    bool skipCommand() {
        literal_ = true;
        wordStart_ = true;
        open_.clear();
        words_.clear();
        while (!open_.empty() ? !atEnd() : peek() != '\n' && peek() != ';') {
            const std::size_t start = at_;
            const bool startsWord = wordStart_ && open_.empty();
            if (!open_.empty() && open_.back() != ']') {
                stepInsideWord();
            } else {
                stepInsideCommand();
            }
            if (literal_ && !wordStart_) extendWord(start, startsWord);
        }
        return literal_ && open_.empty();
    }

    // Of a literal command, without their braces or quotes.
    std::span<const std::string_view> words() {
        for (std::string_view& word : words_) {
            if (word.front() == '{' || word.front() == '"') word = word.substr(1, word.size() - 2);
        }
        return words_;
    }

private:
    char peek(std::size_t ahead = 0) const {
        return at_ + ahead < script_.size() ? script_[at_ + ahead] : '\n';
    }

    void extendWord(std::size_t start, bool startsWord) {
        if (startsWord) words_.push_back(script_.substr(start, 0));
        words_.back() = {words_.back().data(), script_.data() + position()};
    }

    bool skipBlank() {
        const bool continuation = peek() == '\\' && peek(1) == '\n';
        if (!continuation && !isBlank(peek())) return false;
        at_ += continuation ? 2 : 1;
        return true;
    }

    void stepInsideCommand() {
        if (skipBlank()) {
            wordStart_ = true;
        } else if (peek() == '\n' || peek() == ';') {
            skipToCommand();
            wordStart_ = true;
        } else if (wordStart_ && peek() == '{') {
            skipBracedWord();
        } else if (wordStart_ && peek() == '"') {
            open_ += script_[at_++];
            wordStart_ = false;
        } else {
            stepInsideWord();
        }
    }

    void stepInsideWord() {
        const char c = script_[at_++];
        wordStart_ = false;
        if (!open_.empty() && c == open_.back()) {
            open_.pop_back();
            if (c == '"') expectEndOfWord();
        } else if (c == '\\') {
            literal_ = false;
            ++at_;
        } else if (c == '$') {
            literal_ = false;
            skipVariableName();
        } else if (c == '[') {
            literal_ = false;
            open_ += ']';
            skipToCommand();
            wordStart_ = true;
        }
    }

    void skipVariableName() {
        if (peek() == '{') {
            at_ = std::min(script_.find('}', at_), script_.size());
            return;
        }
        while (std::isalnum(static_cast<unsigned char>(peek())) != 0 || peek() == '_' || peek() == ':') ++at_;
        if (peek() == '(') open_ += ')';
    }

    void skipBracedWord() {
        const std::size_t start = at_;
        std::size_t depth = 0;
        do {
            const char c = script_[at_++];
            if (c == '{') ++depth;
            if (c == '}') --depth;
            if (c == '\\') {
                literal_ = literal_ && peek() != '\n';
                ++at_;
            }
        } while (depth > 0 && !atEnd());
        literal_ = literal_ && depth == 0;
        wordStart_ = script_.substr(start, at_ - start) == "{*}" && !atEndOfWord();
        expectEndOfWord();
    }

    bool atEndOfWord() const {
        return isBlank(peek()) || peek() == '\n' || peek() == ';' || (peek() == '\\' && peek(1) == '\n');
    }

    void expectEndOfWord() { literal_ = literal_ && atEndOfWord(); }

    std::string_view script_;
    std::size_t at_ = 0;
    std::string open_;  // the closing character of each bracket, quote and array index that is open
    std::vector<std::string_view> words_;
    bool wordStart_ = true;
    bool literal_ = true;
};

int newlinesIn(std::string_view text) {
    return static_cast<int>(std::count(text.begin(), text.end(), '\n'));
}

// Whether the word "test" at `offset` is the name of a command.
bool startsTestCommand(std::string_view text, std::size_t offset) {
    const std::size_t before = offset == 0 ? kNowhere : text.find_last_not_of(" \t", offset - 1);
    return before == kNowhere || std::string_view("\n;{[:").find(text[before]) != kNowhere;
}

}  // namespace

std::vector<Step> splitIntoSteps(std::string_view script) {
    script = script.substr(0, script.find('\x1A'));  // where `source` stops
    std::vector<Step> steps;
    StepScanner scanner(script);
    std::size_t counted = 0;
    int line = 1;
    for (scanner.skipToCommand(); !scanner.atEnd(); scanner.skipToCommand()) {
        const std::size_t start = scanner.position();
        const bool literal = scanner.skipCommand();
        const std::string_view text = script.substr(start, scanner.position() - start);
        line += newlinesIn(script.substr(counted, start - counted));
        counted = start;
        steps.push_back({text, line, literal ? plainCaseOf(scanner.words()) : std::nullopt});
    }
    return steps;
}

std::size_t CaseLocator::findCommand(std::string_view name, std::string_view body, std::size_t from) const {
    const std::string_view text = step_.text;
    const std::string named = "test " + std::string(name) + " ";
    for (std::size_t at = text.find(named, from); at != kNowhere; at = text.find(named, at + 1)) {
        if (startsTestCommand(text, at)) return at;
    }
    std::size_t at = body.empty() ? kNowhere : text.find(body, from);
    while (at != kNowhere && at > from) {
        at = text.rfind("test ", at - 1);
        if (at != kNowhere && at >= from && startsTestCommand(text, at)) return at;
    }
    return kNowhere;
}

int CaseLocator::lineOf(std::string_view name, std::string_view body) {
    if (step_.text.starts_with("test ")) return step_.line;
    std::size_t found = findCommand(name, body, foundAny_ ? offset_ + 1 : 0);
    if (found == kNowhere && foundAny_) found = findCommand(name, body, 0);
    if (found == kNowhere) return step_.line;
    const std::size_t first = std::min(found, offset_);
    const int between = newlinesIn(step_.text.substr(first, std::max(found, offset_) - first));
    line_ += found < offset_ ? -between : between;
    offset_ = found;
    foundAny_ = true;
    return line_;
}

}  // namespace tclconform
