#include "reduce/script_edits.h"

#include <algorithm>
#include <optional>

#include "support/text.h"
#include "syntax/script.h"

namespace tclconform {
namespace {

using feather::core::ScriptParser;
using feather::core::SourceRange;
using feather::core::Token;
using feather::core::TokenKind;
using feather::core::Tokens;

constexpr int kDeepestScript = 100;
// The body of `catch {apply {{} {...}}}` is three scripts down.
constexpr int kDeepestLift = 3;

struct ParsedScript;

struct ParsedWord {
    SourceRange range;
    bool substitutes = false;
};

struct ParsedCommand {
    std::vector<ParsedWord> words;
    std::vector<ParsedScript> scripts;

    std::size_t start() const { return words.front().range.start; }
    std::size_t end() const { return words.back().range.end(); }
};

struct ParsedScript {
    SourceRange range;
    std::vector<ParsedCommand> commands;
    bool complete = true;  // otherwise a syntax error follows the commands
};

ParsedScript parseScript(std::string_view source, SourceRange range, int depth);

void addScriptWithin(ParsedCommand& command, std::string_view source, SourceRange delimited, int depth) {
    if (depth == kDeepestScript) return;
    ParsedScript script = parseScript(source, {delimited.start + 1, delimited.length - 2}, depth + 1);
    if (script.complete) command.scripts.push_back(std::move(script));
}

void addWord(ParsedCommand& command, std::string_view source, const Token& word, int depth) {
    ParsedWord parsed{word.range};
    for (const Token* part = &word + 1; part != word.next();) {
        parsed.substitutes |= part->kind != TokenKind::Text && part->kind != TokenKind::Backslash;
        if (part->kind == TokenKind::Script) addScriptWithin(command, source, part->range, depth);
        part = part->kind == TokenKind::Script ? part->next() : part + 1;
    }
    const char first = source[word.range.start];
    if (word.kind == TokenKind::Word && !parsed.substitutes && (first == '{' || first == '"')) {
        addScriptWithin(command, source, word.range, depth);
    }
    command.words.push_back(parsed);
}

ParsedScript parseScript(std::string_view source, SourceRange range, int depth) {
    ParsedScript script{range, {}};
    Tokens tokens;
    ScriptParser parser(source, range, tokens);
    while (script.complete && parser.hasCommand()) {
        tokens.clear();
        script.complete = parser.parseCommand();
        if (!script.complete || tokens.front().children().empty()) continue;
        ParsedCommand& command = script.commands.emplace_back();
        for (const Token& word : tokens.front().children()) addWord(command, source, word, depth);
    }
    return script;
}

ParsedScript parseWhole(std::string_view source) {
    return parseScript(source, feather::core::wholeOf(source), 0);
}

template <typename Visit>
void forEachScript(const ParsedScript& script, const Visit& visit) {
    visit(script);
    for (const ParsedCommand& command : script.commands) {
        for (const ParsedScript& nested : command.scripts) forEachScript(nested, visit);
    }
}

// All of them, each half, each quarter, and so on down to each one; then each pair of neighbours, since a
// command may be harmless only while the next one undoes it.
void addDroppedRuns(const std::vector<ParsedCommand>& commands, std::vector<Edit>& edits) {
    const std::size_t count = commands.size();
    const auto drop = [&](std::size_t first, std::size_t next) {
        if (next < count) {
            edits.push_back({commands[first].start(), commands[next].start(), ""});
        } else {
            edits.push_back(
                {first > 0 ? commands[first - 1].end() : commands[0].start(), commands.back().end(), ""});
        }
    };
    for (std::size_t length = count; length > 0; length = length == 1 ? 0 : (length + 1) / 2) {
        for (std::size_t first = 0; first < count; first += length) drop(first, first + length);
    }
    for (std::size_t first = 1; first + 1 < count; first += 2) drop(first, first + 2);
}

// Comments, and whatever follows a syntax error.
void addDroppedGaps(std::string_view source, const ParsedScript& script, std::vector<Edit>& edits) {
    std::size_t start = script.range.start;
    const auto dropUpTo = [&](std::size_t end) {
        const std::string_view gap = source.substr(start, end - start);
        if (gap.size() > 1 && !trimmed(gap).empty() && trimmed(gap) != ";") {
            edits.push_back({start, end, "\n"});
        }
    };
    for (const ParsedCommand& command : script.commands) {
        dropUpTo(command.start());
        start = command.end();
    }
    dropUpTo(script.range.end());
}

// Replaces `replaced` by each script inside `holder`.
void addLifts(std::string_view source, Edit replaced, const ParsedCommand& holder, int depth,
              std::vector<Edit>& edits) {
    for (const ParsedScript& nested : holder.scripts) {
        if (nested.commands.empty()) continue;
        const std::size_t start = nested.commands.front().start();
        replaced.replacement = source.substr(start, nested.commands.back().end() - start);
        edits.push_back(replaced);
        if (depth == kDeepestLift || nested.commands.size() > 1) continue;
        addLifts(source, replaced, nested.commands.front(), depth + 1, edits);
    }
}

// A procedure's body can also take the place of both its definition and the call that follows.
void addLifts(std::string_view source, const std::vector<ParsedCommand>& commands, std::vector<Edit>& edits) {
    for (std::size_t i = 0; i < commands.size(); ++i) {
        const ParsedCommand& command = commands[i];
        addLifts(source, {command.start(), command.end(), ""}, command, 1, edits);
        if (i + 1 == commands.size() || !command.words.front().range.in(source).ends_with("proc")) continue;
        addLifts(source, {command.start(), commands[i + 1].end(), ""}, command, 1, edits);
    }
}

// Options, and the arguments of many commands, go in pairs.
void addWordEdits(const std::vector<ParsedWord>& words, std::vector<Edit>& edits) {
    for (std::size_t i = 1; i < words.size(); ++i) {
        const std::size_t previousEnd = words[i - 1].range.end();
        edits.push_back({previousEnd, words[i].range.end(), ""});
        if (i + 1 < words.size()) edits.push_back({previousEnd, words[i + 1].range.end(), ""});
        if (words[i].substitutes) edits.push_back({words[i].range.start, words[i].range.end(), "1"});
    }
}

int braceBalance(std::string_view line) {
    int balance = 0;
    for (std::size_t i = 0; i < line.size(); ++i) {
        if (line[i] == '{') ++balance;
        if (line[i] == '}') --balance;
        if (line[i] == '\\') ++i;
    }
    return balance;
}

}  // namespace

std::vector<Edit> commandEdits(std::string_view script) {
    std::vector<Edit> edits;
    forEachScript(parseWhole(script), [&](const ParsedScript& parsed) {
        addDroppedRuns(parsed.commands, edits);
        addDroppedGaps(script, parsed, edits);
        addLifts(script, parsed.commands, edits);
    });
    return edits;
}

std::vector<Edit> wordEdits(std::string_view script) {
    std::vector<Edit> edits;
    forEachScript(parseWhole(script), [&](const ParsedScript& parsed) {
        for (const ParsedCommand& command : parsed.commands) addWordEdits(command.words, edits);
    });
    return edits;
}

std::string edited(std::string_view script, std::span<const Edit> edits) {
    std::vector<Edit> inOrder(edits.begin(), edits.end());
    std::sort(inOrder.begin(), inOrder.end(), [](const Edit& a, const Edit& b) { return a.start < b.start; });
    std::string text;
    std::size_t position = 0;
    for (const Edit& edit : inOrder) {
        text.append(script.substr(position, edit.start - position)).append(edit.replacement);
        position = edit.end;
    }
    return text.append(script.substr(position));
}

std::string tidied(std::string_view script) {
    std::string text;
    std::vector<int> openDepths;  // of the braces before each line that left some open
    int depth = 0;
    bool continued = false;
    for (const std::string_view rawLine : splitText(script, "\n")) {
        std::string_view line = trimmed(rawLine);
        if (line.empty()) continue;
        const int closedAtOnce = static_cast<int>(std::min(line.find_first_not_of('}'), line.size()));
        while (!openDepths.empty() && depth - closedAtOnce <= openDepths.back()) openDepths.pop_back();
        if (!continued) text.append(4 * openDepths.size(), ' ');
        const int before = depth - closedAtOnce;
        depth += braceBalance(line);
        if (depth > before) openDepths.push_back(depth - 1);
        continued = (line.size() - 1 - line.find_last_not_of('\\')) % 2 == 1;
        if (continued) line = trimmed(line.substr(0, line.size() - 1));
        text.append(line).append(continued ? " " : "\n");
    }
    return text;
}

std::vector<Edit> loadingCommands(std::string_view script) {
    std::vector<Edit> loads;
    forEachScript(parseWhole(script), [&](const ParsedScript& parsed) {
        for (const ParsedCommand& command : parsed.commands) {
            const auto word = [&](std::size_t i) {
                return i < command.words.size() ? command.words[i].range.in(script) : "";
            };
            const std::string_view name = word(0).substr(word(0).starts_with("::") ? 2 : 0);
            const bool isRequire =
                name == "package" && word(1) == "require" && word(2) != "Tcl" && word(2) != "tcltest";
            if (isRequire || (name == "source" && !word(1).empty()))
                loads.push_back({command.start(), command.end(), ""});
        }
    });
    return loads;
}

std::vector<Edit> testsNamed(std::string_view script, std::string_view name) {
    std::vector<Edit> tests;
    for (const ParsedCommand& command : parseWhole(script).commands) {
        if (command.words.size() > 1 && command.words[0].range.in(script).ends_with("test") &&
            command.words[1].range.in(script) == name) {
            tests.push_back({command.start(), command.end(), ""});
        }
    }
    return tests;
}

}  // namespace tclconform
