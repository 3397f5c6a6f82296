#include "locate/vocabulary.h"
#include "migrate/rules.h"
#include "support/pattern.h"
#include "support/text.h"

namespace tclconform::migrate {
namespace {

using namespace locate;

// Up to 07 the two readings agree, and 08 was never a number.
bool holdsOctal(std::string_view text) {
    static const Pattern kOctal(R"((?<![\w.$:])(?<![\d.][eE][-+])0+[1-7][0-7]+(?![\w.]))");
    return text.find('0') != std::string_view::npos && kOctal.find(toText(text));
}

bool isOctal(std::string_view text) {
    return text.find_first_not_of("-01234567") == std::string_view::npos && text.rfind('-') + 1 <= 1 &&
           holdsOctal(text);
}

void readExpressions(const Reading& reading) {
    static const Pattern kWraps(R"(\bint *\((?:[^()]|\([^()]*\))*?(<<|\*\*|\* *(\d{9,}|0x[\da-fA-F]{8,})))");
    static const Pattern kEndsLoop(R"(\bint *\(\s*\$\w+\s*\) *(!= *0|> *0))");
    static const Pattern kMasked(R"(& *0x[\da-fA-F]+)");
    const Statement& statement = reading.statement;
    for (const Word& word : statement.words) {
        const std::string_view text = reading.textOf(word.span);
        const bool isBarePart = statement.name == "expr" && word.operators.empty();
        bool octal = isBarePart && (word.text ? holdsOctal(*word.text) : text.starts_with("0$"));
        for (const Span between : word.operators) octal = octal || holdsOctal(reading.textOf(between));
        if (octal || (!word.operators.empty() && text.find("\"0$") != std::string_view::npos)) {
            reading.report("octal", Certainty::Likely, word.span);
        }
        if (word.operators.empty() || text.find("int") == std::string_view::npos) continue;
        const std::string expression = toText(text);
        const bool shiftsInLoop = statement.name != "if" && word.use == Use::Condition &&
                                  kEndsLoop.find(expression) &&
                                  reading.textOf(statement.span).find("<<") != std::string_view::npos;
        if (shiftsInLoop || kWraps.find(expression)) {
            const bool evident =
                shiftsInLoop || (word.variables.empty() && text.find("rand") == std::string_view::npos &&
                                 !kMasked.find(expression));
            reading.report("integer-width", evident ? Certainty::Likely : Certainty::Hint, word.span);
        }
    }
}

// `file attributes -permissions 0644` and `open $name w 0644` still read their numbers as octal.
void readNumericWords(const Reading& reading) {
    const Statement& statement = reading.statement;
    const std::string& name = statement.name;
    const std::size_t count = statement.words.size();
    std::size_t first = count;
    if (isOneOf(name, {"incr", "lindex", "lrange"})) first = 2;
    if (name == "format" && statement.literal(1).find('s') == std::string_view::npos) first = 2;
    if (name == "after" || name == "exit" || name.starts_with("tcl::math")) first = 1;
    if (name == "string" && isOneOf(statement.literal(1), {"index", "range", "repeat"})) first = 3;
    if (name == "binary" && statement.literal(1) == "format" &&
        statement.literal(2).find_first_of("aAbBhH") == std::string_view::npos) {
        first = 3;
    }
    for (std::size_t i = first; i < count; ++i) {
        if (isOctal(statement.literal(i))) reading.suspect("octal", Certainty::Likely);
    }
}

// A number that is stored matters if the file computes with its variable.
void readStoredNumbers(const Reading& reading) {
    const Statement& statement = reading.statement;
    const auto consider = [&](const std::string& variable, std::string_view value, Span at) {
        if (!isOctal(value)) return;
        const bool computed = reading.names.numbers.at(&reading.file).contains(tailOf(variable));
        reading.report("octal", computed ? Certainty::Likely : Certainty::Hint, at);
    };
    const auto forEachPair = [&](std::string_view list, const auto& visit) {
        static const Pattern kPair(R"([\w-]+\s+0[0-7]+(?![\w.]))");
        const std::string text = toText(list);
        std::size_t at = 0;
        while (const auto pair = kPair.find(text, at)) {
            at = pair->data() + pair->size() - text.data();
            visit(std::string(pair->substr(0, pair->find_first_of(" \t\n"))),
                  pair->substr(pair->find_last_of(" \t\n") + 1));
        }
    };
    if (isOneOf(statement.name, {"set", "variable"}) && statement.words.size() == 3) {
        consider(std::string(statement.literal(1)), statement.literal(2), statement.span);
    } else if (statement.name == "proc") {
        forEachPair(statement.literal(2), [&](const std::string& name, std::string_view value) {
            consider(name, value, statement.words[2].span);
        });
    } else if (statement.name == "array" && statement.literal(1) == "set") {
        forEachPair(statement.literal(3), [&](const std::string& key, std::string_view value) {
            const std::string element = std::string(tailOf(statement.literal(2))) + "(" + key + ")";
            if (reading.names.numbers.at(&reading.file).contains(element))
                consider(element, value, statement.span);
        });
    }
}

void readConversions(const Reading& reading) {
    static const Pattern kPrefixed(R"((?<!%)%[-+ 0]*#[-+ \d.]*l*[oXd])");
    static const Pattern kNarrow(R"((?<!%)%[-+ #$\d.*]*[diuxXob])");
    static const Pattern kWideField(R"((?<!%)%0?\.?(9|1[0-6])[xX])");
    static const Pattern kFullWord(R"((?<!%)%0?8[xX])");
    static const Pattern kWideValue(
        R"(clock +(milli|micro|clicks)|\bwide\(|(?<![\w.])(\d{11,}|0x[\da-fA-F]{9,})\b)");
    const Statement& statement = reading.statement;
    const bool formats = statement.name == "format";
    const std::string format = toText(statement.literal(formats ? 1 : 2));
    if (formats && kPrefixed.find(format)) reading.suspect("format-prefix", Certainty::Likely);
    if (!kNarrow.find(format)) return;
    const bool evident =
        (kWideField.find(format) && format.find("%0") != std::string::npos) ||
        (formats ? statement.words.size() == 3 && kWideValue.find(toText(reading.textOf(statement.span)))
                 : kFullWord.find(format).has_value());
    const bool computed = std::any_of(statement.words.begin(), statement.words.end(),
                                      [](const Word& word) { return !word.text; });
    if (evident || computed) reading.suspect("format-width", evident ? Certainty::Likely : Certainty::Hint);
}

}  // namespace

void readNumberRules(const Reading& reading) {
    const Statement& statement = reading.statement;
    readExpressions(reading);
    readNumericWords(reading);
    readStoredNumbers(reading);
    if (isOneOf(statement.name, {"format", "scan"})) readConversions(reading);
    if (statement.name == "string" && statement.literal(1) == "is" &&
        statement.literal(2).starts_with("int")) {
        reading.suspect("string-is-integer", Certainty::Hint);
    }
}

}  // namespace tclconform::migrate
