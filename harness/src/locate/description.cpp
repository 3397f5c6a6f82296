#include "locate/description.h"

#include <algorithm>
#include <sstream>

#include "locate/vocabulary.h"
#include "support/text.h"

namespace tclconform::locate {
namespace {

constexpr std::size_t kLongestCommand = 400;
constexpr std::size_t kLongestValue = 2000;
constexpr std::size_t kLongestScript = 20000;
constexpr std::string_view kAcceptance = "tclconform: accept";

std::string shownValue(std::string_view text) {
    return abbreviated(text, kLongestValue);
}

std::string shownCommand(const SourceFile& file, Span span) {
    return abbreviated(toText(trimmed(span.in(file.text))), kLongestCommand);
}

bool isAccepted(const SourceFile& file, int line) {
    const auto accepts = [&](std::string_view text) {
        const std::size_t mark = text.find(kAcceptance);
        return mark != std::string_view::npos && text.find('#') < mark;
    };
    return accepts(file.line(line)) ||
           (trimmed(file.line(line - 1)).starts_with('#') && accepts(file.line(line - 1)));
}

FindingAnswer answerOf(const Event& event) {
    FindingAnswer answer{event.code, shownValue(event.result.text), event.errorCode, "", {}};
    if (!event.finished) answer.unfinished = "does not return";
    for (const auto& [name, value] : event.outputs)
        answer.variables.push_back({name, shownValue(value.text)});
    if (!event.resolved.empty()) answer.variables.push_back({event.resolved, answer.result});
    return answer;
}

FindingAnswer answerOf(const Observation& observation) {
    FindingAnswer answer{observation.code, shownValue(observation.result), observation.errorCode, "", {}};
    if (!observation.output.empty()) answer.variables.push_back({"stdout", shownValue(observation.output)});
    if (!observation.errorOutput.empty())
        answer.variables.push_back({"stderr", shownValue(observation.errorOutput)});
    if (!observation.completed()) {
        answer.unfinished =
            observation.detail.empty() ? std::string(nameOf(observation.status)) : observation.detail;
    }
    return answer;
}

// The place in the file of a command substitution whose result was logged under this label.
std::optional<Span> tappedSpan(const SourceFile& file, const std::string& label) {
    Span span;
    std::istringstream numbers(label.substr(1));
    if (!label.starts_with('[') || !(numbers >> span.start >> span.end) || span.end > file.text.size()) {
        return std::nullopt;
    }
    return span;
}

std::string plainWord(std::string_view text) {
    const auto isPlain = [](char c) {
        return c > ' ' && c <= '~' && std::string_view("\"$[]{}\\;#").find(c) == std::string_view::npos;
    };
    return !text.empty() && std::all_of(text.begin(), text.end(), isPlain) ? std::string(text)
                                                                           : portableWord(text);
}

// The expression stands alone once each substitution in it has become a variable that is set before it.
void describeExpression(const SourceFile& file, const Site& site, const Event& event, CodeFinding& finding) {
    const Word& word = site.word != nullptr ? *site.word : site.statement->words.back();
    std::map<std::uint32_t, std::pair<std::uint32_t, std::string>> substitutions;
    for (std::size_t i = 0; i + 1 < event.values.size(); i += 2) {
        finding.values.push_back({event.values[i].text, shownValue(event.values[i + 1].text)});
        for (const VariableUse& variable : word.variables) {
            if (variable.span.in(file.text) != event.values[i].text) continue;
            substitutions[variable.span.start] = {variable.span.end, event.values[i + 1].text};
        }
    }
    for (const auto& [label, value] : event.inputs) {
        if (const std::optional<Span> span = tappedSpan(file, label)) {
            finding.values.push_back({shownCommand(file, *span), shownValue(value.text)});
            substitutions[span->start] = {span->end, value.text};
        }
    }
    std::string expression;
    std::uint32_t at = word.inner().start;
    int count = 0;
    for (const auto& [start, rest] : substitutions) {
        if (start < at) continue;
        const std::string name = "v" + std::to_string(++count);
        finding.script += "set " + name + " " + plainWord(rest.second) + "\n";
        expression.append(Span{at, start}.in(file.text)).append("${" + name + "}");
        at = rest.first;
    }
    expression = toText(expression.append(Span{at, word.inner().end}.in(file.text)));
    finding.script += "expr {" + (site.word != nullptr ? "(" + expression + ") ? 1 : 0" : expression) + "}";
}

void describeCommand(const SourceFile& file, const Statement& statement, const Event& event,
                     CodeFinding& finding) {
    const bool aligned = !statement.hasExpansion() && statement.words.size() == event.values.size();
    std::string call;
    for (std::size_t i = 0; i < event.values.size(); ++i) {
        const Word* word = aligned ? &statement.words[i] : nullptr;
        const std::string& value = word != nullptr && word->text ? toText(*word->text) : event.values[i].text;
        call += (i > 0 ? " " : "") + plainWord(value);
        if (word != nullptr && !word->text)
            finding.values.push_back({shownCommand(file, word->span), shownValue(value)});
    }
    if (!aligned && !call.empty()) finding.values.push_back({"the command", shownValue(call)});
    for (const auto& [name, value] : event.inputs) {
        finding.values.push_back({"$" + name, shownValue(value.text)});
        if (statement.name != "array")
            finding.script += "set " + plainWord(name) + " " + plainWord(value.text) + "\n";
    }
    if (event.outputs.empty()) {
        finding.script += call;
        return;
    }
    finding.script += "list [" + call + "]";
    for (const auto& [name, value] : event.outputs) finding.script += " [set " + plainWord(name) + "]";
}

// A level's last known call may be an old one, if code that is not watched has run there since.
std::vector<FindingCall> callsOf(const Sources& sources, const Event& event) {
    std::vector<FindingCall> calls;
    for (const LoggedCall& call : event.calls) {
        const SourceFile* file = sources.fileOf(call.site);
        if (file == nullptr || file->site(call.site).statement == nullptr) continue;
        const Span span = file->site(call.site).span;
        const std::string_view text = span.in(file->text);
        const bool fits = text.find(tailOf(call.callee)) != std::string_view::npos || text.starts_with('$') ||
                          text.find("[$") != std::string_view::npos ||
                          text.find("{*}") != std::string_view::npos ||
                          call.callee.find("::") != std::string::npos;
        const std::string_view name = tailOf(call.callee);
        if (!fits || isOneOf(name, {"namespace", "eval", "source"})) continue;
        calls.push_back({shownPath(file->path), file->lineAt(span.start),
                         abbreviated(toText(firstLineOf(text)), kLongestCommand)});
    }
    return calls;
}

}  // namespace

std::string shownPath(const std::filesystem::path& path) {
    return toText(path.lexically_proximate(std::filesystem::current_path()).string());
}

CodeFinding findingAt(const SourceFile& file, Span command, const CodeScope& scope) {
    CodeFinding finding;
    finding.file = shownPath(file.path);
    finding.line = file.lineAt(command.start);
    finding.command = shownCommand(file, command);
    finding.procedure = toText(scope.procedure);
    finding.accepted = isAccepted(file, finding.line);
    return finding;
}

CodeFinding describe(const Sources& sources, const Occurrence& occurrence) {
    const Event& reference = *occurrence.events.reference;
    const Event& subject = *occurrence.events.subject;
    const SourceFile& file = *sources.fileOf(reference.site);
    const Site& site = file.site(reference.site);
    CodeFinding finding = findingAt(file, file.commandAt(site), site.script->scope);
    const Event& fuller = subject.values.size() > reference.values.size() ? subject : reference;
    if (site.kind == SiteKind::Decoding || site.kind == SiteKind::Version) {
        finding.script.clear();
    } else if (site.word != nullptr || site.statement->words.back().use == Use::Expression) {
        describeExpression(file, site, fuller, finding);
    } else {
        describeCommand(file, *site.statement, fuller, finding);
    }
    if (finding.script.size() > kLongestScript) finding.script.clear();
    finding.reference = answerOf(reference);
    finding.subject = answerOf(subject);
    if (site.kind == SiteKind::Decoding) {
        for (FindingAnswer* answer : {&*finding.reference, &*finding.subject}) {
            if (answer->code == 0) answer->result = "no error";
        }
    }
    finding.calls = callsOf(sources, reference);
    finding.mayBeInNamespaceBody =
        !reference.isInGlobalNamespace && site.script->scope.frame != Frame::Procedure;
    return finding;
}

CodeFinding describe(const SourceFile* file, const std::filesystem::path& path, const Divergence& divergence,
                     const std::string& reason) {
    CodeFinding finding;
    finding.file = shownPath(path);
    finding.line = std::max(divergence.line, 1);
    if (file != nullptr) {
        finding.command = abbreviated(toText(trimmed(file->line(finding.line))), kLongestCommand);
        finding.accepted = isAccepted(*file, finding.line);
    }
    finding.remark = reason;
    finding.reference = answerOf(divergence.reference);
    finding.subject = answerOf(divergence.subject);
    finding.cases = {divergence.id};
    return finding;
}

}  // namespace tclconform::locate
