#include "locate/instrument.h"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "locate/vocabulary.h"
#include "support/quoting.h"

namespace tclconform::locate {
namespace {

using Pass = Instrumentation::Pass;

constexpr std::string_view kSharedLog = "::tcl::watch::log";
constexpr std::string_view kLocalLog = "@log";
constexpr int kDeepestDuplication = 3;

bool bracesBalance(std::string_view text) {
    int depth = 0;
    for (std::size_t i = 0; i < text.size() && depth >= 0; ++i) {
        if (text[i] == '{') ++depth;
        if (text[i] == '}') --depth;
        if (text[i] == '\\' && ++i == text.size()) return false;
    }
    return depth == 0;
}

bool hasLoop(const Script& script) {
    bool found = false;
    forEachStatement(script, [&](const Statement&, const Script& owner) {
        found = found || owner.kind == ScriptKind::Loop;
    });
    return found;
}

bool callsOut(const Statement& statement) {
    return !isBuiltin(statement.name) ||
           isOneOf(statement.name, {"apply", "source", "eval", "uplevel", "package"});
}

// The site that stands for the calls of a statement and of its substitutions; kNoSite if it makes none.
int callSiteOf(const Statement& statement) {
    if (callsOut(statement)) return statement.site;
    for (const Word& word : statement.words) {
        for (const Script& script : word.scripts) {
            if (script.kind != ScriptKind::Brackets) continue;
            for (const Statement& nested : script.statements) {
                const int site = callSiteOf(nested);
                if (site != kNoSite) return statement.site != kNoSite ? statement.site : site;
            }
        }
    }
    return kNoSite;
}

// The `incr i` of a `for` is a third of what a tight loop would log, and its test shows what it did.
bool onlyCounts(const Statement& loop) {
    if (loop.name != "for" || loop.words.size() != 5) return false;
    const auto statementsOf = [&](std::size_t word) -> std::span<const Statement> {
        const std::vector<Script>& scripts = loop.words[word].scripts;
        if (loop.words[word].use != Use::Code || scripts.empty()) return {};
        return scripts.front().statements;
    };
    const std::span<const Statement> next = statementsOf(3);
    return !statementsOf(4).empty() && next.size() == 1 && next[0].name == "incr" &&
           next[0].words.size() == 2 && next[0].words[1].text;
}

class Instrumenter {
public:
    Instrumenter(const SourceFile& file, const Instrumentation& how, const Allowances& allowances)
        : file_(file), how_(how), allowances_(allowances) {
        if (allowances.version.empty()) return;
        forEachStatement(file.outline.script, [&](const Statement& statement, const Script&) {
            if (const Statement* guard = versionGuardOf(statement)) guards_.insert(guard);
        });
    }

    std::string run() const { return rewrite(file_.outline.script, {}); }

private:
    struct Context {
        std::string_view log = kSharedLog;
        bool inWatched = false;  // the script is a body of a watched command
        bool tapped = false;     // the word is the expression of a watched site
        int duplications = 0;
    };

    struct Edit {
        Span span;
        std::string text;
    };

    std::string edited(Span span, std::vector<Edit> edits) const {
        std::stable_sort(edits.begin(), edits.end(),
                         [](const Edit& a, const Edit& b) { return a.span.start < b.span.start; });
        std::string out;
        std::uint32_t at = span.start;
        for (const Edit& edit : edits) {
            if (edit.span.start < at) continue;
            out.append(Span{at, edit.span.start}.in(file_.text)).append(edit.text);
            at = edit.span.end;
        }
        return out.append(Span{at, span.end}.in(file_.text));
    }

    bool surveying() const { return how_.pass == Pass::Survey; }
    bool watches(int site) const { return how_.pass == Pass::Detail && how_.watched.contains(site); }

    // A command that logs a value, and gives a list that ends with it.
    std::string mark(int site, std::string_view value, const Context& context) const {
        if (how_.eager) return fmt::format("::tcl::watch::now {} {}", site, value);
        return fmt::format("::lappend {} {} {}", context.log, site, value);
    }

    std::string marked(int site, std::string_view value, const Context& context) const {
        return fmt::format("::lindex [{}] end", mark(site, value, context));
    }

    std::string markedAfter(int site, std::string_view value, const Context& context) const {
        return fmt::format("::lindex [::list {} [{}]] 0", value, mark(site, "{}", context));
    }

    std::string prologue(const Script& script, Context& context) const {
        const bool inPlace = script.kind == ScriptKind::Block || script.kind == ScriptKind::Loop;
        if (script.entrySite == kNoSite || how_.pass == Pass::None) return "";
        if (!surveying()) {
            if (how_.bounded) return "::tcl::watch::tick;";
            return !inPlace || context.inWatched ? "::incr ::tcl::watch::entered;" : "";
        }
        std::string text;
        if (!inPlace) context.log = kSharedLog;
        // A local name is found without a search.
        if (script.kind == ScriptKind::Procedure && hasLoop(script) &&
            script.span.in(file_.text).find("info vars") == std::string_view::npos) {
            text = fmt::format("::upvar #0 {} {};", kSharedLog, kLocalLog);
            context.log = kLocalLog;
        }
        return text + fmt::format("::if {{[::llength [{}]] > 1000}} ::tcl::watch::drain;",
                                  mark(script.entrySite, "{}", context));
    }

    std::string rewrite(const Script& script, Context context) const {
        const std::string opening = prologue(script, context);
        context.inWatched = context.tapped = false;
        std::vector<Edit> edits;
        for (const Statement& statement : script.statements) {
            const bool last = &statement == &script.statements.back();
            const bool used = last && script.kind != ScriptKind::Loop;
            std::string text = rewrite(statement, script, used, context);
            if (last && surveying() && script.endSite != kNoSite) {
                text = used ? markedAfter(script.endSite, fmt::format("[{}]", text), context)
                            : fmt::format("{};{}", text, mark(script.endSite, "{}", context));
            }
            const bool notesCalls =
                how_.pass == Pass::Detail && script.entrySite != kNoSite && !statement.isCase;
            if (const int site = notesCalls ? callSiteOf(statement) : kNoSite; site != kNoSite) {
                text = fmt::format("::set ::tcl::watch::at([::info level]) {};{}", site, text);
            }
            edits.push_back({statement.span, edits.empty() ? opening + text : text});
        }
        return edited(script.span, std::move(edits));
    }

    std::string rewrite(const Statement& statement, const Script& script, bool used, Context context) const {
        const int site = statement.site;
        if (const auto fixed = allowances_.answers.find(site); fixed != allowances_.answers.end()) {
            const std::string answer = "::lindex [::list " + tclWord(fixed->second) + "] 0";
            return surveying() ? marked(site, "[" + answer + "]", context) : answer;
        }
        if (site == kNoSite || statement.isCase) return wordsOf(statement, context);
        if (watches(site) && bracesBalance(statement.span.in(file_.text))) {
            return guarded(
                site, !statement.holdsCode(), context,
                [&](const Context& inner) { return wordsOf(statement, inner); },
                [&](const Context& inner) { return watched(statement, script, inner); });
        }
        const std::string text = wordsOf(statement, context);
        return surveying() ? surveyed(statement, script, text, used, context) : text;
    }

    std::string surveyed(const Statement& statement, const Script& script, const std::string& text, bool used,
                         const Context& context) const {
        const int site = statement.site;
        const SiteKind kind = file_.site(site).kind;
        const bool alsoLogged = how_.thorough && kind == SiteKind::Quiet && !statement.holdsCode();
        if ((kind != SiteKind::Valued && !alsoLogged) || !statement.fitsInBrackets) return text;
        if (setsNamespaceVariable(statement, script)) {
            const std::string_view name = statement.literal(variableWordOf(statement));
            return fmt::format("::tcl::watch::resolved {} [{}] {}", site, text, tclWord(name));
        }
        std::string names;
        for (const std::size_t index : outputWordsOf(statement)) {
            if (statement.words[index].text) names += " " + tclWord(statement.literal(index));
        }
        if (!names.empty()) return fmt::format("::tcl::watch::wrote {} [{}]{}", site, text, names);
        return used ? marked(site, "[" + text + "]", context) : mark(site, "[" + text + "]", context);
    }

    // A site that runs very often keeps its compiled form until its turn comes.
    template <typename Plain, typename Watched>
    std::string guarded(int site, bool mayRepeat, Context context, const Plain& plain,
                        const Watched& watchedForm) const {
        if (!mayRepeat || !how_.hot.contains(site) || context.duplications >= kDeepestDuplication) {
            return watchedForm(context);
        }
        ++context.duplications;
        std::string resting = plain(context);
        if (resting.find('\n') != std::string::npos) return watchedForm(context);
        return fmt::format("::if {{[::incr ::tcl::watch::skip({}) -1] >= 0}} {{{}}} else {{{}}}", site,
                           resting, watchedForm(context));
    }

    std::string watched(const Statement& statement, const Script& script, Context context) const {
        if (statement.words.back().use == Use::Expression) {
            context.tapped = true;
            return watchedExpression(statement.site, statement.words.back(), wordsOf(statement, context));
        }
        context.inWatched = true;
        const bool plain = !statement.hasExpansion();
        const bool assigns = statement.name == "set" && changesVariable(statement);
        std::string outputs;
        for (const std::size_t index : outputWordsOf(statement)) outputs += fmt::format("{} ", index);
        const bool updates =
            statement.name == "incr" || (changesVariable(statement) && !assigns && statement.name != "array");
        if (plain && updates) outputs = std::to_string(variableWordOf(statement));
        if (setsNamespaceVariable(statement, script)) outputs = fmt::format("-{}", variableWordOf(statement));
        return fmt::format("::tcl::watch::command {} {} {{{}}} {{::list {}}}", statement.site,
                           plain && !assigns ? variableWordOf(statement) : 0, outputs,
                           wordsOf(statement, context));
    }

    std::string watchedExpression(int site, const Word& word, const std::string& command) const {
        std::set<std::string_view> seen;
        std::string variables;
        for (const VariableUse& variable : word.variables) {
            const std::string_view text = variable.span.in(file_.text);
            const bool readable = !variable.indexHasCommand && variable.site == kNoSite &&
                                  text.find('\n') == std::string_view::npos && bracesBalance(text);
            if (readable && seen.insert(text).second) variables += fmt::format("{{{}}} ", text);
        }
        return fmt::format("::tcl::watch::expression {} {{{}}} {{{}}}", site, variables, command);
    }

    std::string wordsOf(const Statement& statement, const Context& context) const {
        std::vector<Edit> edits;
        for (const Word& word : statement.words) edits.push_back({word.span, rewrite(word, context)});
        if (surveying() && !how_.thorough && onlyCounts(statement))
            edits[3].text = edits[3].span.in(file_.text);
        if (how_.pass != Pass::None) followCode(statement, edits);
        if (guards_.contains(&statement)) {
            edits[0].text = fmt::format("::tcl::watch::guard {} {}", statement.site, edits[0].text);
        }
        if (statement.isCase && statement.site != kNoSite && how_.pass != Pass::None) {
            edits[1].text = fmt::format("[::tcl::watch::begin {} {}]", statement.site, edits[1].text);
        } else if (surveying() && statement.site != kNoSite &&
                   file_.site(statement.site).kind == SiteKind::Leaving) {
            edits.back().text = "[" + markedAfter(statement.site, edits.back().text, context) + "]";
        }
        return edited(statement.span, std::move(edits));
    }

    // `edits` are those of the statement's words.
    void followCode(const Statement& statement, std::vector<Edit>& edits) const {
        std::string& last = edits.back().text;
        if (mapsString(statement) && statement.words.back().use == Use::PossibleCode) {
            edits[2].text = fmt::format("[::tcl::watch::mapping {}]", edits[2].text);
            last = fmt::format("[::tcl::watch::template {}]", last);
        }
        // The word that names the child is substituted twice, so it must have no effects.
        if (const Word* child = interpreterEvaluating(statement); child != nullptr && child->scripts.empty())
            last = fmt::format("[::tcl::watch::codeFor {} {}]", child->span.in(file_.text), last);
    }

    std::string rewrite(const Word& word, const Context& context) const {
        if (word.use == Use::Condition) return condition(word, context);
        if (word.use == Use::PossibleCode) {
            std::string original(word.span.in(file_.text));
            if (how_.pass == Pass::None) return original;
            // The second copy would move all that follows to other lines, so it is spelled on one.
            return fmt::format("[::tcl::watch::offer {} {}]", original,
                               oneLineWord(partsOf(word, word.inner(), {})));
        }
        std::string text = partsOf(word, word.span, context);
        const bool exchanged = word.use == Use::ComputedCode && how_.pass != Pass::None &&
                               std::string_view("$[\"").find(text[0]) != std::string_view::npos;
        return exchanged ? "[::tcl::watch::code " + text + "]" : text;
    }

    static std::string oneLineWord(std::string_view text) {
        std::string word = "\"";
        for (const char c : text) {
            if (std::string_view("\"$[]{}\\\n").find(c) != std::string_view::npos) word += '\\';
            word += c == '\n' ? 'n' : c;
        }
        return word + '"';
    }

    std::string condition(const Word& word, const Context& context) const {
        const auto truth = [&](const Context& inner) {
            return fmt::format("::expr {{({}) ? 1 : 0}}", partsOf(word, word.inner(), inner));
        };
        if (word.site == kNoSite) return partsOf(word, word.span, context);
        if (surveying()) return "{[" + marked(word.site, "[" + truth(context) + "]", context) + "]}";
        if (!watches(word.site)) return partsOf(word, word.span, context);
        const auto watchedForm = [&](Context inner) {
            inner.tapped = true;
            return watchedExpression(word.site, word, truth(inner));
        };
        return "{[" + guarded(word.site, true, context, truth, watchedForm) + "]}";
    }

    std::string partsOf(const Word& word, Span span, const Context& context) const {
        std::vector<Edit> edits;
        const auto substitute = [&](Span place, const std::string& script) {
            const std::string text = "[" + script + "]";
            edits.push_back({place, context.tapped ? fmt::format("[::tcl::watch::tap {} {} {}]", place.start,
                                                                 place.end, text)
                                                   : text});
        };
        for (const Script& script : word.scripts) {
            if (script.kind == ScriptKind::Brackets) {
                substitute({script.span.start - 1, script.span.end + 1}, rewrite(script, context));
            } else {
                edits.push_back({script.span, rewrite(script, context)});
            }
        }
        for (const VariableUse& variable : word.variables) {
            const int site = variable.site;
            if (const auto fixed = allowances_.answers.find(site); fixed != allowances_.answers.end()) {
                substitute(variable.span, "::lindex [::list " + tclWord(fixed->second) + "] 0");
            } else if (site != kNoSite && surveying()) {
                substitute(variable.span, marked(site, variable.span.in(file_.text), context));
            } else if (watches(site)) {
                substitute(variable.span, fmt::format("::tcl::watch::command {} 0 {{}} {{::list ::set {}}}",
                                                      site, variable.name));
            }
        }
        return edited(span, std::move(edits));
    }

    const SourceFile& file_;
    const Instrumentation& how_;
    const Allowances& allowances_;
    std::set<const Statement*> guards_;
};

}  // namespace

std::string instrument(const SourceFile& file, const Instrumentation& how, const Allowances& allowances) {
    return Instrumenter(file, how, allowances).run();
}

const Statement* versionGuardOf(const Statement& statement) {
    if (statement.name != "if" || statement.words.size() != (statement.literal(2) == "then" ? 4U : 3U)) {
        return nullptr;
    }
    const Word& body = statement.words.back();
    const bool hasBody = !body.scripts.empty() && !body.scripts.back().statements.empty();
    const std::string_view last =
        hasBody ? body.scripts.back().statements.back().name : statement.literal(statement.words.size() - 1);
    if (!isOneOf(last, {"return", "error", "exit", "throw"})) return nullptr;
    for (const Script& script : statement.words[1].scripts) {
        for (const Statement& nested : script.statements) {
            if (nested.name == "package" && nested.literal(1) == "vsatisfies") return &nested;
        }
    }
    return nullptr;
}

}  // namespace tclconform::locate
