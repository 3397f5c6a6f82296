#include "engine/steps.h"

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

    // Says whether the command, read as a list, gives the same words.
    bool skipCommand() {
        literal_ = true;
        wordStart_ = true;
        open_.clear();
        while (!atEnd() && !(open_.empty() && (peek() == '\n' || peek() == ';'))) {
            if (!open_.empty() && open_.back() != ']') {
                stepInsideWord();
            } else {
                stepInsideCommand();
            }
        }
        return literal_ && open_.empty();
    }

private:
    char peek(std::size_t ahead = 0) const {
        return at_ + ahead < script_.size() ? script_[at_ + ahead] : '\n';
    }

    bool skipBlank() {
        const bool continuation = peek() == '\\' && peek(1) == '\n';
        if (!continuation && !isBlank(peek())) return false;
        literal_ = literal_ && !continuation;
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
        wordStart_ = script_.substr(start, at_ - start) == "{*}";
        expectEndOfWord();
    }

    void expectEndOfWord() { literal_ = literal_ && (isBlank(peek()) || peek() == '\n' || peek() == ';'); }

    std::string_view script_;
    std::size_t at_ = 0;
    std::string open_;  // the closing character of each bracket, quote and array index that is open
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
        steps.push_back({text, line, literal && text.starts_with("test ")});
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
