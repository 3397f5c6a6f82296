#include "findings/catalogue.h"

#include <algorithm>

#include "config/toml_file.h"
#include "os/bundle.h"
#include "support/text.h"

namespace tclconform {
namespace {

std::optional<Pattern> patternAt(const toml::table& table, std::string_view key) {
    const std::string expression = textAt(table, key);
    return expression.empty() ? std::nullopt : std::optional(Pattern(expression));
}

Tcl9Change readTcl9Change(const toml::table& table) {
    allowOnlyKeys(table, {"id", "title", "advice", "example", "fix", "readable", "harmless", "signs"});
    Tcl9Change change;
    change.id = requiredTextAt(table, "id");
    change.title = requiredTextAt(table, "title");
    change.advice = trimmed(requiredTextAt(table, "advice"));
    std::replace(change.advice.begin(), change.advice.end(), '\n', ' ');
    change.example = trimmed(textAt(table, "example"));
    change.fix = trimmed(textAt(table, "fix"));
    change.readable = table["readable"].value_or(false);
    change.harmless = table["harmless"].value_or(false);
    for (const toml::table* sign : tablesAt(table, "signs")) {
        allowOnlyKeys(*sign, {"call", "old", "new", "in_namespace"});
        change.signs.push_back({patternAt(*sign, "call"), patternAt(*sign, "old"), patternAt(*sign, "new"),
                                (*sign)["in_namespace"].value_or(false)});
    }
    return change;
}

std::string signText(const FindingAnswer& answer) {
    std::string text = (answer.code == kTclError ? "error: " : "ok: ") + answer.result;
    for (const NamedValue& variable : answer.variables) text += "\n" + variable.name + " = " + variable.value;
    return text;
}

}  // namespace

const std::vector<Tcl9Change>& tcl9Changes() {
    static const std::vector<Tcl9Change> kChanges = [] {
        const toml::table document = parseTomlFile(bundledPath("migrate/changes.toml"));
        std::vector<Tcl9Change> changes;
        for (const toml::table* table : tablesAt(document, "change"))
            changes.push_back(readTcl9Change(*table));
        return changes;
    }();
    return kChanges;
}

const Tcl9Change* tcl9ChangeNamed(std::string_view id) {
    if (id.empty()) return nullptr;
    for (const Tcl9Change& change : tcl9Changes()) {
        if (change.id == id) return &change;
    }
    return nullptr;
}

std::string classifyFinding(const CodeFinding& finding, Side newer) {
    if (!finding.reference || !finding.subject) return "";
    std::string call = finding.command;
    for (const NamedValue& value : finding.values) call += "\n" + value.value;
    const std::string after = signText(newer == Side::Reference ? *finding.reference : *finding.subject);
    const std::string before = signText(newer == Side::Reference ? *finding.subject : *finding.reference);
    const auto fits = [](const std::optional<Pattern>& pattern, const std::string& text) {
        return !pattern || pattern->find(text);
    };
    for (const Tcl9Change& change : tcl9Changes()) {
        for (const Tcl9Change::Sign& sign : change.signs) {
            if (sign.needsNamespaceBody && !finding.mayBeInNamespaceBody) continue;
            if (fits(sign.call, call) && fits(sign.before, before) && fits(sign.after, after))
                return change.id;
        }
    }
    return "";
}

}  // namespace tclconform
