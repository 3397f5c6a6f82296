#include "locate/outline.h"

#include <algorithm>
#include <cctype>

#include "locate/vocabulary.h"
#include "syntax/script.h"

namespace tclconform::locate {
namespace {

using feather::core::ScriptParser;
using feather::core::SourceRange;
using feather::core::Token;
using feather::core::TokenKind;
using feather::core::Tokens;

constexpr int kDeepestOutline = 100;
constexpr std::uint32_t kLongestGuess = 50000;
constexpr std::string_view kOldIndex = "invalid character in array index";

Span spanOf(const Token& token) {
    return {token.range.start, token.range.end()};
}

SourceRange rangeFrom(std::uint32_t start, std::uint32_t end) {
    return {start, end - start};
}

bool isBlank(char c) {
    return std::isspace(static_cast<unsigned char>(c)) != 0;
}

bool looksLikeCommand(const Statement& statement) {
    if (!statement.words.front().text) return true;
    const auto fits = [](unsigned char c) {
        return std::isalnum(c) != 0 || std::string_view("_:.-?!").find(c) != std::string_view::npos;
    };
    const std::string& name = statement.name;
    return !name.empty() && std::isdigit(name[0] & 0x7f) == 0 && name[0] != '-' &&
           std::all_of(name.begin(), name.end(), fits);
}

class Outliner {
public:
    Outliner(std::string_view text, bool hasCases) : text_(text), hasCases_(hasCases) {}

    Outline run() {
        Script script = scriptAt({0, static_cast<std::uint32_t>(text_.size())}, ScriptKind::File, {});
        return {std::move(script), std::move(oldIndexes_)};
    }

private:
    // Tcl 8 allows characters in an index that the parser, like Tcl 9, refuses. They are blotted out.
    bool blotOut(const ScriptParser& parser) {
        if (parser.error().message != kOldIndex) return false;
        text_[parser.error().position] = '_';
        oldIndexes_.push_back(parser.error().position);
        return true;
    }

    Script scriptAt(Span span, ScriptKind kind, const CodeScope& scope, bool* whole = nullptr) {
        Script script{span, kind, scope, {}};
        if (depth_ >= kDeepestOutline) return script;
        ++depth_;
        for (std::uint32_t position = span.start;;) {
            Tokens tokens;
            ScriptParser parser(text_, rangeFrom(position, span.end), tokens);
            const bool atEnd = !parser.hasCommand();
            if (atEnd && whole != nullptr) *whole = true;
            if (atEnd) break;
            if (parser.parseCommand()) {
                addStatement(tokens[0], script);
                position = parser.position();
            } else if (!blotOut(parser)) {
                break;
            }
        }
        --depth_;
        return script;
    }

    void addStatement(const Token& command, Script& script) {
        Statement statement;
        for (const Token& token : command.children()) {
            Word& word = statement.words.emplace_back();
            word.span = spanOf(token);
            word.expanded = token.kind == TokenKind::ExpandedWord;
            const char first = text_[word.span.start + (word.expanded ? 3 : 0)];
            word.braced = first == '{' && !word.expanded;
            if (!word.expanded) word.text = feather::core::constantText(token, text_);
            addParts(token.children(), word, script.scope);
            for (const Token& part : token.children()) {
                const bool isBareText = first != '{' && first != '"' && part.kind == TokenKind::Text;
                if (isBareText && part.range.in(text_).find(']') != std::string_view::npos) {
                    statement.fitsInBrackets = false;
                }
            }
        }
        if (statement.words.empty()) return;
        statement.span = {statement.words.front().span.start, statement.words.back().span.end};
        statement.name = statement.literal(0);
        if (statement.name.starts_with("::")) statement.name.erase(0, 2);
        statement.isCase = hasCases_ && isOneOf(statement.name, {"test", "tcltest::test"}) &&
                           statement.words.size() >= 3 && !statement.words[1].expanded;
        const std::vector<Role> roles = rolesOf(statement, script.kind == ScriptKind::Definitions);
        for (std::size_t i = 1; i < roles.size() && !statement.words[i].expanded; ++i) {
            interpret(statement, statement.words[i], roles[i], script.scope);
        }
        script.statements.push_back(std::move(statement));
    }

    void addParts(Token::Siblings parts, Word& word, const CodeScope& scope) {
        for (const Token& part : parts) {
            if (part.kind == TokenKind::Script) {
                Script script{{part.range.start + 1, part.range.end() - 1}, ScriptKind::Brackets, scope, {}};
                if (++depth_ < kDeepestOutline) {
                    for (const Token& command : part.children()) addStatement(command, script);
                }
                --depth_;
                word.scripts.push_back(std::move(script));
            } else if (part.kind == TokenKind::Variable || part.kind == TokenKind::Element) {
                const std::size_t index = word.variables.size();
                const std::size_t scriptsBefore = word.scripts.size();
                word.variables.push_back({spanOf(part), std::string((&part + 1)->range.in(text_))});
                addParts(part.children().withoutFirst(), word, scope);
                word.variables[index].indexHasCommand = word.scripts.size() > scriptsBefore;
            }
        }
    }

    void interpret(const Statement& statement, Word& word, Role role, const CodeScope& scope) {
        if (role == Role::Data) return;
        if (role == Role::Unknown) {
            if (word.braced) guess(word, scope);
        } else if (role == Role::Expression || role == Role::Condition) {
            if (word.braced)
                readExpression(word, role == Role::Condition ? Use::Condition : Use::Expression, scope);
        } else if (word.braced) {
            word.use = Use::Code;
            readCode(statement, word, role, scope);
        } else if (!word.text && !isOneOfLists(role)) {
            word.use = Use::ComputedCode;
        }
    }

    static bool isOneOfLists(Role role) {
        return role == Role::Arms || role == Role::CaseOptions || role == Role::Definitions;
    }

    void readCode(const Statement& statement, Word& word, Role role, CodeScope scope) {
        const auto add = [&](ScriptKind kind) {
            word.scripts.push_back(scriptAt(word.inner(), kind, scope));
            word.scripts.back().isNamed = kind == ScriptKind::Procedure && !scope.guessed;
        };
        switch (role) {
            case Role::Block: return add(ScriptKind::Block);
            case Role::Loop: return add(ScriptKind::Loop);
            case Role::Inherited: return add(ScriptKind::Deferred);
            case Role::Global:
            case Role::Elsewhere:
                scope.frame = role == Role::Global ? Frame::Global : Frame::Unknown;
                scope.space = role == Role::Global ? "::" : "";
                return add(ScriptKind::Deferred);
            case Role::Procedure: enterProcedure(statement, scope); return add(ScriptKind::Procedure);
            case Role::Method:
                scope = {Frame::Procedure, "?", methodName(statement, scope), scope.guessed};
                return add(ScriptKind::Procedure);
            case Role::Namespace:
                scope.frame = Frame::Namespace;
                scope.space = statement.words[2].text ? qualified(scope.space, statement.literal(2)) : "";
                return add(ScriptKind::Namespace);
            case Role::Definitions:
                if (statement.name.find("::") != std::string::npos) {
                    scope.procedure = statement.words[statement.words.size() - 2].inner().in(text_);
                }
                return add(ScriptKind::Definitions);
            case Role::Lambda: readLambda(word.inner(), word, scope); return;
            default: return readList(word, role, scope);
        }
    }

    void enterProcedure(const Statement& statement, CodeScope& scope) const {
        const std::string_view name = statement.words[1].inner().in(text_);
        const std::string_view path = name.substr(0, name.size() - tailOf(name).size());
        scope.frame = Frame::Procedure;
        if (!statement.words[1].text) {
            scope.procedure = name;
            scope.space.clear();
            return;
        }
        scope.procedure = scope.space.starts_with("::") ? qualified(scope.space, name) : std::string(name);
        if (!path.empty()) scope.space = qualified(scope.space, path);
    }

    std::string methodName(const Statement& statement, const CodeScope& scope) const {
        const std::size_t count = statement.words.size();
        const bool standsAlone = statement.name.find("::") != std::string::npos;
        const std::string owner(standsAlone ? statement.words[1].inner().in(text_) : scope.procedure);
        for (const Word& word : statement.words) {
            if (word.text && word.text->ends_with("structor")) return owner + " " + *word.text;
        }
        return owner + " " + std::string(statement.words[count >= 3 ? count - 3 : 0].inner().in(text_));
    }

    // The spans include any braces. Nothing, if the text is not a list.
    std::vector<Span> elementsOf(Span list) const {
        std::vector<Span> elements;
        for (std::uint32_t at = list.start; at < list.end;) {
            const bool continues = text_.compare(at, 2, "\\\n") == 0;
            if (continues || isBlank(text_[at])) {
                at += continues ? 2 : 1;
                continue;
            }
            const std::uint32_t start = at;
            if (text_[at] == '{') {
                Tokens tokens;
                ScriptParser parser(text_, rangeFrom(at, list.end), tokens);
                if (!parser.parseOperand()) return {};
                at = parser.position();
            } else {
                const bool quoted = text_[at] == '"';
                at += quoted ? 1 : 0;
                while (at < list.end && (quoted ? text_[at] != '"' : !isBlank(text_[at]))) {
                    if (!quoted && text_.compare(at, 2, "\\\n") == 0) break;
                    at += text_[at] == '\\' ? 2 : 1;
                }
                at += quoted ? 1 : 0;
            }
            elements.push_back({start, std::min(at, list.end)});
        }
        return elements;
    }

    bool isBraced(Span element) const { return text_[element.start] == '{'; }
    static Span inside(Span element) { return {element.start + 1, element.end - 1}; }

    void readList(Word& word, Role role, const CodeScope& scope) {
        const std::vector<Span> elements = elementsOf(word.inner());
        if (elements.size() % 2 != 0) return;
        for (std::size_t i = 1; i < elements.size(); i += 2) {
            const bool isScript =
                role == Role::Arms || isOneOf(elements[i - 1].in(text_), {"-setup", "-body", "-cleanup"});
            if (!isScript || !isBraced(elements[i])) continue;
            const ScriptKind kind = role == Role::Arms ? ScriptKind::Block : ScriptKind::Deferred;
            word.scripts.push_back(scriptAt(inside(elements[i]), kind, scope));
        }
    }

    bool readLambda(Span span, Word& word, CodeScope scope) {
        const std::vector<Span> elements = elementsOf(span);
        if (elements.size() < 2 || elements.size() > 3 || !isBraced(elements[1])) return false;
        scope.frame = Frame::Procedure;
        scope.space = elements.size() == 3 ? qualified("::", elements[2].in(text_)) : "::";
        word.scripts.push_back(scriptAt(inside(elements[1]), ScriptKind::Procedure, scope));
        return true;
    }

    static bool readsAsCode(const Script& script) {
        const auto doesSomething = [](const Statement& statement) {
            const auto isComputed = [](const Word& word) { return !word.text; };
            return statement.words.size() > 1 &&
                   (isBuiltin(statement.name) ||
                    std::any_of(statement.words.begin(), statement.words.end(), isComputed));
        };
        const std::vector<Statement>& all = script.statements;
        return std::all_of(all.begin(), all.end(), looksLikeCommand) &&
               std::any_of(all.begin(), all.end(), doesSomething);
    }

    void guess(Word& word, CodeScope scope) {
        const Span span = word.inner();
        if (span.end - span.start > kLongestGuess) return;
        const std::size_t oldIndexCount = oldIndexes_.size();
        scope = {Frame::Unknown, "", scope.procedure, true};
        const std::vector<Span> elements = elementsOf(span);
        const std::string_view first = elements.empty() ? "" : elements[0].in(text_);
        bool whole = true;
        if (isOneOf(first, {"apply", "::apply"}) && elements.size() > 1 && isBraced(elements[1])) {
            if (readLambda(inside(elements[1]), word, scope)) word.use = Use::Code;  // a command prefix
            return;
        }
        if (isBuiltin(first) || !readLambda(span, word, scope)) {
            whole = false;
            word.scripts.push_back(scriptAt(span, ScriptKind::Deferred, scope, &whole));
        }
        if (whole && readsAsCode(word.scripts.back())) {
            word.use = Use::PossibleCode;
        } else {
            word.scripts.clear();
            oldIndexes_.resize(oldIndexCount);
        }
    }

    void readExpression(Word& word, Use use, const CodeScope& scope) {
        const Span span = word.inner();
        std::uint32_t plain = span.start;
        for (std::uint32_t at = span.start; at < span.end;) {
            if (std::string_view("$[\"{").find(text_[at]) == std::string_view::npos) {
                ++at;
                continue;
            }
            Tokens tokens;
            ScriptParser parser(text_, rangeFrom(at, span.end), tokens);
            if (parser.parseOperand()) {
                word.operators.push_back({plain, at});
                addParts(tokens[0].children(), word, scope);
                plain = at = parser.position();
            } else if (!blotOut(parser)) {
                word.operators.clear();
                word.variables.clear();
                word.scripts.clear();
                return;
            }
        }
        word.operators.push_back({plain, span.end});
        word.use = use;
    }

    std::string text_;
    bool hasCases_;
    int depth_ = 0;
    std::vector<std::uint32_t> oldIndexes_;
};

}  // namespace

std::string_view Statement::literal(std::size_t index) const {
    if (index >= words.size()) return {};
    const std::optional<std::string>& text = words[index].text;
    return text ? std::string_view(*text) : std::string_view();
}

bool Statement::hasExpansion() const {
    return std::any_of(words.begin(), words.end(), [](const Word& word) { return word.expanded; });
}

bool Statement::holdsCode() const {
    return name != "list" && std::any_of(words.begin(), words.end(), [](const Word& word) {
               return word.use == Use::Code || word.use == Use::Condition;
           });
}

Outline outlineOf(std::string_view text, bool hasCases) {
    return Outliner(text, hasCases).run();
}

std::string_view tailOf(std::string_view name) {
    const std::size_t separator = name.rfind("::");
    return separator == std::string_view::npos ? name : name.substr(separator + 2);
}

std::string qualified(std::string_view space, std::string_view name) {
    while (name.size() > 2 && name.ends_with("::")) name.remove_suffix(2);
    if (name.starts_with("::")) return std::string(name);
    if (name.empty()) return std::string(space);
    if (!space.starts_with("::")) return "?";
    return std::string(space) + (space == "::" ? "" : "::") + std::string(name);
}

}  // namespace tclconform::locate
