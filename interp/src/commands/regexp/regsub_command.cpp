// The `regsub` command.
#include "commands/builtins.h"
#include "commands/regexp/matcher.h"
#include "commands/regexp/switches.h"
#include "scope/access.h"
#include "value/list.h"
#include "value/text.h"
#include "value/text_search.h"
#include "value/unicode.h"
#include "vm/completion.h"

namespace feather::core::regexp {

namespace {

constexpr std::string_view kRegsubUsage = "?-option ...? exp string subSpec ?varName?";

// What takes the place of each match: the answer of a command, or text with references to groups.
class Replacement {
public:
    static Result<Replacement> ofCommand(const Value& prefix) {
        Replacement replacement;
        replacement.command_ = TRY(toList(prefix));
        replacement.spanCount_ = kAllSpans;
        if (!replacement.command_.empty()) return replacement;
        return error("command prefix must be a list of at least one element",
                     {"TCL", "OPERATION", "REGSUB", "CMDEMPTY"});
    }

    static Replacement ofTemplate(std::string_view text) {
        Replacement replacement;
        size_t literalStart = 0;
        for (size_t i = 0; i < text.size(); ++i) {
            const char escaped = text[i] == '\\' && i + 1 < text.size() ? text[i + 1] : '\0';
            const bool isDigit = escaped >= '0' && escaped <= '9';
            if (text[i] != '&' && !isDigit && escaped != '&' && escaped != '\\') continue;
            const size_t group = text[i] == '&' ? 0 : isDigit ? escaped - '0' : kNoGroup;
            replacement.parts_.push_back({text.substr(literalStart, i - literalStart), group});
            if (isDigit) replacement.spanCount_ = std::max(replacement.spanCount_, group + 1);
            literalStart = isDigit ? i + 2 : i + 1;
            if (escaped != '\0') ++i;
        }
        replacement.parts_.push_back({text.substr(literalStart), kNoGroup});
        return replacement;
    }

    size_t spanCount() const { return spanCount_; }

    Status append(Interp& interp, const Matcher& matcher, std::string& result) const {
        for (const Part& part : parts_) {
            result.append(part.literal).append(matcher.matched(part.group));
            checkValueSize(result.size());
        }
        if (command_.empty()) return {};

        PooledVector<Value> words(command_.begin(), command_.end());
        for (size_t i = 0; i < matcher.spanCount(); ++i) words.emplace_back(matcher.matched(i));
        Outcome answer = interp.invokeNow(words);
        if (answer.status() == kError) {
            noteFailedCall(interp, answer.abrupt(), words);
            answer.abrupt().note("(-command substitution computation script)");
        }
        appendPiece(result, TRY(std::move(answer)));
        checkValueSize(result.size());
        return {};
    }

private:
    static constexpr size_t kNoGroup = SIZE_MAX;

    struct Part {
        std::string_view literal;
        size_t group;  // follows the literal
    };

    List command_;
    PooledVector<Part> parts_;
    size_t spanCount_ = 1;
};

struct Substitution {
    Value text;
    size_t count = 0;
};

// Tcl does such a substitution as `string map` would: -expanded has no effect, and the empty pattern does
// not match at the end.
bool isPlainMapping(const Switches& switches, size_t start) {
    return switches.all && start == 0 && !switches.command &&
           switches.operands[0].str().find_first_of("*+?{}()[].\\|^$") == std::string_view::npos &&
           switches.operands[2].str().find_first_of("&\\") == std::string_view::npos;
}

// Counts first, so that the result is written once, in its place.
Substitution replaceEvery(const Value& original, std::string_view wanted, std::string_view replacement) {
    const std::string_view text = original.str();
    PooledVector<uint32_t> starts;
    for (size_t at = 0; (at = findBytes(text, wanted, at)) != std::string_view::npos; at += wanted.size())
        starts.push_back(at);
    if (starts.empty()) return {original};
    checkValueSize(starts.size(), replacement.size());
    char* next = nullptr;
    Value result =
        Value::uninitialized(text.size() + starts.size() * (replacement.size() - wanted.size()), next);
    size_t copied = 0;
    for (const size_t start : starts) {
        next = std::copy(replacement.begin(), replacement.end(),
                         std::copy(text.data() + copied, text.data() + start, next));
        copied = start + wanted.size();
    }
    std::copy(text.data() + copied, text.data() + text.size(), next);
    return {std::move(result), starts.size()};
}

Result<Substitution> substituteMatches(Interp& interp, const Switches& switches) {
    const Args operands = switches.operands;
    const size_t start = TRY(switches.startIn(operands[1]));
    const bool isMapping = isPlainMapping(switches, start);
    Options options = switches.options;
    if (isMapping && !options.ignoresCase && !operands[0].isEmpty() && takesFastPaths()) {
        return replaceEvery(withoutStrayBytes(operands[1]), withoutStrayBytes(operands[0]).str(),
                            operands[2].str());
    }
    if (isMapping) options.flavor = Flavor::Literal;
    Ref<Regexp> regexp = TRY(Regexp::of(interp, operands[0], options));
    const Replacement replacement = switches.command ? TRY(Replacement::ofCommand(operands[2]))
                                                     : Replacement::ofTemplate(operands[2].str());
    Matcher matcher(std::move(regexp), operands[1], replacement.spanCount());
    if (start > 0 && start > characterCount(matcher.text())) return Substitution{operands[1]};

    const std::string_view text = matcher.text().str();
    std::string result;
    size_t count = 0;
    size_t copied = 0;
    size_t offset = byteOffsetOf(matcher.text(), start);
    while (!(isMapping && offset == text.size()) && TRY(matcher.find(offset))) {
        const Span match = matcher.span(0);
        if (count++ == 0) result.reserve(text.size());
        result.append(text.substr(copied, match.start - copied));
        TRY(replacement.append(interp, matcher, result));
        copied = offset = match.end;
        if (!switches.all || match.start == text.size()) break;
        if (match.start == match.end) nextCharacter(text, offset);
    }
    return Substitution{count == 0 ? operands[1] : Value(result.append(text.substr(copied))), count};
}

Outcome regsubCommand(Interp& interp, Args args) {
    static constexpr std::string_view kSwitches[] = {
        "-all", "-command", "-expanded", "-line", "-linestop", "-lineanchor", "-nocase", "-start", "--",
    };
    const Switches switches = TRY(parseSwitches(args, kSwitches, 0));
    const Args operands = switches.operands;
    if (operands.size() != 3 && operands.size() != 4) return wrongArgs(interp, args, 1, kRegsubUsage);
    Substitution done = TRY(substituteMatches(interp, switches));
    if (operands.size() == 3) return std::move(done.text);
    TRY(writeVariable(interp, operands[3], std::move(done.text)));
    return done.count;
}

constexpr Builtin kRegsubCommands[] = {{"regsub", 0, kAnyCount, kRegsubUsage, regsubCommand}};

}  // namespace

}  // namespace feather::core::regexp

void feather::core::defineRegsubCommands(Interp& interp) {
    defineCommands(interp, regexp::kRegsubCommands);
}
