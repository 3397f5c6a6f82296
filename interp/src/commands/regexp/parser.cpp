#include "commands/regexp/parser.h"

#include "commands/regexp/scanner.h"

namespace feather::core::regexp {

namespace {

// Whether text must come before the start or after the end. Tcl sees subtler impossibilities too.
bool hasMisplacedAnchor(const Node& root) {
    size_t before = 0;
    for (size_t i = 0; root.kind == Node::Kind::Sequence && i < root.children.size(); ++i) {
        const Node& part = *root.children[i];
        before += part.minLength;
        if (part.kind != Node::Kind::Assertion) continue;
        if ((part.assertion <= Assertion::Start && before != 0) ||
            (part.assertion == Assertion::End && before != root.minLength))
            return true;
    }
    return false;
}

constexpr size_t kLargestBound = 255;
// How much counted repeats may add to a pattern.
constexpr size_t kLargestExpansion = 60'000;

struct Quantifier {
    size_t min = 0;
    size_t max = kUnbounded;
    Preference preference = Preference::Longest;
};

struct Atom {
    const Node* node = nullptr;
    bool isRepeatable = true;
};

enum class Enclosure : uint8_t { None, Group, Lookahead };

class PatternParser {
public:
    PatternParser(std::string_view source, Options options, Pattern& pattern)
        : scanner_(source, options, pattern),
          pattern_(pattern),
          tree_(pattern.tree),
          sizeLimit_(kLargestExpansion + 2 * source.size()) {}

    Status parse() {
        TRY(scanner_.readPrefix());
        pattern_.ignoresCase = scanner_.options.ignoresCase;
        pattern_.root = is(Flavor::Literal) ? parseLiteral() : TRY(parseChoice(Enclosure::None));
        if (pattern_.root->expandedSize > sizeLimit_) return syntaxError(SyntaxFault::Size);
        if (pattern_.root->minLength == 0) pattern_.note(Trait::EmptyMatch);
        if (hasMisplacedAnchor(*pattern_.root)) pattern_.note(Trait::Impossible);
        if (pattern_.root->preference == Preference::Shortest) pattern_.note(Trait::Shortest);
        return {};
    }

private:
    bool is(Flavor flavor) const { return scanner_.options.flavor == flavor; }
    std::string_view closer() const { return is(Flavor::Basic) ? "\\)" : ")"; }

    const Node* parseLiteral() {
        Nodes characters;
        while (!scanner_.atEnd()) characters.push_back(literal(scanner_.take()).node);
        if (characters.empty()) pattern_.note(Trait::Unspecified);
        return tree_.sequence(std::move(characters));
    }

    Result<const Node*> parseChoice(Enclosure enclosure) {
        checkStack();
        Nodes branches = {TRY(parseBranch(enclosure))};
        while (scanner_.accept("|")) branches.push_back(TRY(parseBranch(enclosure)));
        if (enclosure != Enclosure::None && !scanner_.accept(closer())) {
            return syntaxError(SyntaxFault::Parentheses);
        }
        return tree_.choice(std::move(branches));
    }

    bool endsBranch(Enclosure enclosure) {
        scanner_.skipComments();
        return scanner_.atEnd() || (!is(Flavor::Basic) && scanner_.sees("|")) ||
               (enclosure != Enclosure::None && scanner_.sees(closer()));
    }

    Result<const Node*> parseBranch(Enclosure enclosure) {
        Nodes pieces;
        while (!endsBranch(enclosure)) {
            const Atom atom =
                TRY(is(Flavor::Basic) ? parseBasicAtom(enclosure, pieces) : parseAtom(enclosure));
            pieces.push_back(atom.isRepeatable ? TRY(applyQuantifier(atom.node)) : atom.node);
            if (pieces.back()->expandedSize > sizeLimit_) return syntaxError(SyntaxFault::Size);
        }
        if (pieces.empty()) pattern_.note(Trait::Unspecified);
        return tree_.sequence(std::move(pieces));
    }

    Result<const Node*> applyQuantifier(const Node* atom) {
        scanner_.skipComments();
        Quantifier quantifier;
        if (acceptBoundOpener()) {
            quantifier = TRY(parseBound());
        } else if (!is(Flavor::Basic) && scanner_.accept("+")) {
            quantifier.min = 1;
        } else if (!is(Flavor::Basic) && scanner_.accept("?")) {
            quantifier.max = 1;
        } else if (!scanner_.accept("*")) {
            return atom;
        }
        if (is(Flavor::Advanced) && scanner_.accept("?")) {
            pattern_.note(Trait::NonPosix);
            if (quantifier.preference != Preference::None) quantifier.preference = Preference::Shortest;
        }
        if (quantifier.max == 0 && atom->kind == Node::Kind::Group) canReferTo_[atom->group] = false;
        return tree_.repeat(atom, quantifier.min, quantifier.max, quantifier.preference);
    }

    // A brace that no digit follows is an ordinary character.
    bool acceptBoundOpener() {
        if (is(Flavor::Basic)) return scanner_.accept("\\{");
        Scanner ahead = scanner_;
        if (!ahead.accept("{")) return false;
        ahead.skipBlanks();
        return ahead.seesClass(CharacterClass::Digit) && scanner_.accept("{");
    }

    Result<std::optional<size_t>> parseCount() {
        std::optional<size_t> count;
        for (scanner_.skipBlanks(); scanner_.seesDigit(); scanner_.skipBlanks()) {
            count = count.value_or(0) * 10 + (scanner_.take() - '0');
            if (*count > kLargestBound) return syntaxError(SyntaxFault::Count);
        }
        if (scanner_.atEnd()) return syntaxError(SyntaxFault::Braces);
        return count;
    }

    Result<Quantifier> parseBound() {
        pattern_.note(Trait::Bounds);
        const size_t min = TRY(parseCount()).value_or(0);
        Quantifier bound = {min, min, Preference::None};
        if (scanner_.accept(",")) bound = {min, TRY(parseCount()).value_or(kUnbounded), Preference::Longest};
        if (bound.max < min || !scanner_.accept(is(Flavor::Basic) ? "\\}" : "}")) {
            return syntaxError(SyntaxFault::Count);
        }
        return bound;
    }

    Result<Atom> parseAtom(Enclosure enclosure) {
        if (acceptBoundOpener()) return syntaxError(SyntaxFault::Quantifier);
        const char32_t character = scanner_.take();
        switch (character) {
            case '*':
            case '+':
            case '?': return syntaxError(SyntaxFault::Quantifier);
            case '^': return startAnchor();
            case '$': return endAnchor();
            case '(': return parseParenthesis(enclosure);
            case '\\': return is(Flavor::Advanced) ? parseEscape(enclosure) : parsePlainEscape();
            case ')':
                if (is(Flavor::Advanced)) return syntaxError(SyntaxFault::Parentheses);
                pattern_.note(Trait::StrayParenthesis);
                break;
            case '{':
                pattern_.note(Trait::LiteralBrace);
                pattern_.note(Trait::Unspecified);
                break;
            default: break;
        }
        return parseCommonAtom(character);
    }

    // In the basic syntax, anchors and stars are special only where they make sense.
    Result<Atom> parseBasicAtom(Enclosure enclosure, const Nodes& before) {
        const char32_t character = scanner_.take();
        if (character == '\\') return parseBasicEscape(enclosure);
        if ((character == '^' && before.empty()) || (character == '$' && endsBranch(enclosure))) {
            if (enclosure == Enclosure::Group) pattern_.note(Trait::Unspecified);
            return character == '^' ? startAnchor() : endAnchor();
        }
        if (character == '*' && !before.empty()) {
            const Node& last = *before.back();
            const bool followsCaret =
                last.kind == Node::Kind::Assertion && last.assertion == startAssertion();
            if (!followsCaret) return syntaxError(SyntaxFault::Quantifier);
        }
        return parseCommonAtom(character);
    }

    Result<Atom> parseCommonAtom(char32_t character) {
        if (character == '.') return Atom{tree_.set(scanner_.complementOf({}))};
        if (character != '[') return literal(character);
        if (scanner_.accept("[:<:]]")) return wordAnchor(Assertion::WordStart);
        if (scanner_.accept("[:>:]]")) return wordAnchor(Assertion::WordEnd);
        return Atom{tree_.set(TRY(scanner_.readBracket()))};
    }

    Result<Atom> parseParenthesis(Enclosure enclosure) {
        if (!is(Flavor::Advanced) || !scanner_.accept("?")) {
            if (enclosure != Enclosure::Lookahead) return parseGroup();
            return Atom{TRY(parseChoice(Enclosure::Group))};
        }
        pattern_.note(Trait::NonPosix);
        if (scanner_.accept(":")) return Atom{TRY(parseChoice(Enclosure::Group))};
        const bool isNegated = scanner_.accept("!");
        if (!isNegated && !scanner_.accept("=")) return syntaxError(SyntaxFault::Quantifier);
        pattern_.note(Trait::Lookahead);
        return Atom{tree_.lookahead(TRY(parseChoice(Enclosure::Lookahead)), isNegated), false};
    }

    Result<Atom> parseGroup() {
        const size_t number = ++pattern_.groupCount;
        canReferTo_.resize(number + 1);
        const Node* body = TRY(parseChoice(Enclosure::Group));
        canReferTo_[number] = true;
        return Atom{tree_.group(body, number)};
    }

    Result<Atom> parseEscape(Enclosure enclosure) {
        const Escape escape = TRY(scanner_.readEscape());
        if (escape.kind == Escape::Kind::Character) return literal(escape.number);
        if (escape.kind == Escape::Kind::Assertion) return Atom{tree_.assertion(escape.assertion), false};
        if (escape.kind == Escape::Kind::Backreference) return backreference(escape.number, enclosure);
        CharacterSet set;
        set.add(escape.characterClass);
        return Atom{tree_.set(escape.kind == Escape::Kind::Class ? set : scanner_.complementOf(set))};
    }

    Result<Atom> parseBasicEscape(Enclosure enclosure) {
        if (scanner_.accept("(")) return parseGroup();
        if (scanner_.accept(")")) return syntaxError(SyntaxFault::Parentheses);
        if (scanner_.accept("{")) return syntaxError(SyntaxFault::Quantifier);
        if (scanner_.accept("<")) return wordAnchor(Assertion::WordStart);
        if (scanner_.accept(">")) return wordAnchor(Assertion::WordEnd);
        if (scanner_.seesDigit() && !scanner_.sees("0"))
            return backreference(scanner_.take() - '0', enclosure);
        return parsePlainEscape();
    }

    Result<Atom> parsePlainEscape() {
        if (scanner_.atEnd()) return syntaxError(SyntaxFault::Escape);
        if (scanner_.seesClass(CharacterClass::Alnum)) {
            pattern_.note(Trait::EscapedAlnum);
            pattern_.note(Trait::Unspecified);
        }
        return literal(scanner_.take());
    }

    Result<Atom> backreference(size_t number, Enclosure enclosure) {
        if (enclosure == Enclosure::Lookahead || number >= canReferTo_.size() || !canReferTo_[number]) {
            return syntaxError(SyntaxFault::Backreference);
        }
        pattern_.note(Trait::Backreference);
        return Atom{tree_.backreference(number)};
    }

    Atom literal(char32_t character) {
        CharacterSet set;
        set.add({character, character}, scanner_.options.ignoresCase);
        return {tree_.set(std::move(set))};
    }

    Assertion startAssertion() const {
        return scanner_.options.anchorsAtNewline ? Assertion::LineStart : Assertion::Start;
    }
    Atom startAnchor() { return {tree_.assertion(startAssertion()), false}; }
    Atom endAnchor() {
        return {tree_.assertion(scanner_.options.anchorsAtNewline ? Assertion::LineEnd : Assertion::End),
                false};
    }
    Atom wordAnchor(Assertion which) {
        pattern_.note(Trait::NonPosix);
        pattern_.note(Trait::Locale);
        return {tree_.assertion(which), false};
    }

    Scanner scanner_;
    Pattern& pattern_;
    Tree& tree_;
    size_t sizeLimit_;
    std::vector<bool> canReferTo_;  // by group number: it is closed, and may take part in a match
};

}  // namespace

Status parsePattern(std::string_view source, Options options, Pattern& pattern) {
    return PatternParser(source, options, pattern).parse();
}

}  // namespace feather::core::regexp
