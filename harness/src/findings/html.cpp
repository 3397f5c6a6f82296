#include <fmt/core.h>

#include <map>

#include "diff/highlight.h"
#include "findings/catalogue.h"
#include "findings/formats.h"
#include "os/bundle.h"
#include "report/answer_text.h"
#include "support/markup.h"
#include "support/text.h"
#include "support/text_file.h"

namespace tclconform {
namespace {

std::string placeHtml(const std::string& file, int line) {
    return "<code class=\"place\">" + markupText(line > 0 ? fmt::format("{}:{}", file, line) : file) +
           "</code>";
}

// The catalogue puts code between backticks.
std::string catalogueHtml(std::string_view text) {
    std::string html;
    bool isCode = false;
    for (const std::string_view part : splitText(text, "`")) {
        html += isCode ? "<code>" + markupText(part) + "</code>" : markupText(part);
        isCode = !isCode;
    }
    return html;
}

std::string rowHtml(std::string_view label, const std::string& html) {
    return "<dt>" + markupText(label) + "</dt><dd>" + html + "</dd>\n";
}

std::string foldedHtml(std::string_view summary, const std::vector<std::string>& items) {
    if (items.empty()) return "";
    std::string html = "<details><summary>" + markupText(summary) + "</summary><ul>\n";
    for (const std::string& item : items) html += "<li>" + item + "</li>\n";
    return html + "</ul></details>\n";
}

std::string answersHtml(const Findings& findings, const CodeFinding& finding) {
    if (!finding.reference || !finding.subject) return "";
    const std::string reference = answerWords(*finding.reference, *finding.subject);
    const std::string subject = answerWords(*finding.subject, *finding.reference);
    const Highlight highlight = highlightDifference(reference, subject);
    const bool alike = finding.reference->code == finding.subject->code;
    std::string html;
    for (const Side side : findings.sides()) {
        std::string spans;
        for (const TextSpan& span : side == Side::Reference ? highlight.first : highlight.second) {
            spans +=
                span.differs && alike ? "<mark>" + markupText(span.text) + "</mark>" : markupText(span.text);
        }
        html += rowHtml(findings.label(side) + " gives", "<code>" + spans + "</code>");
    }
    return html;
}

std::string findingHtml(const Findings& findings, const CodeFinding& finding) {
    const char* evidence = finding.observed ? "observed" : "suspected";
    std::string html = fmt::format(
        "<article class=\"{0}\"><h3>{1} <span class=\"tag\">{0}</span></h3>\n<pre>{2}</pre>\n<dl>\n",
        evidence, placeHtml(finding.file, finding.line), markupText(finding.command));
    if (!finding.procedure.empty())
        html += rowHtml("in", "<code>" + markupText(finding.procedure) + "</code>");
    for (const NamedValue& value : finding.values) {
        html +=
            rowHtml("with", "<code>" + markupText(value.name + " = " + delimited(value.value)) + "</code>");
    }
    html += answersHtml(findings, finding);
    for (const FindingCall& call : finding.calls) {
        html += rowHtml("called from",
                        placeHtml(call.file, call.line) + " <code>" + markupText(call.command) + "</code>");
    }
    if (!finding.remark.empty()) html += rowHtml("not located", markupText(finding.remark));
    std::vector<std::string> cases;
    cases.reserve(finding.cases.size());
    for (const std::string& id : finding.cases) cases.push_back("<code>" + markupText(id) + "</code>");
    return html + "</dl>\n" + foldedHtml("Changes " + counted(cases.size(), "case"), cases) + "</article>\n";
}

std::string adviceHtml(const Tcl9Change& change) {
    std::string html = "<p>" + catalogueHtml(change.advice) + "</p>\n";
    if (change.example.empty()) return html;
    return html + "<details><summary>An example, and its fix</summary><div class=\"pair\"><pre>" +
           markupText(change.example) + "</pre><pre>" + markupText(change.fix) + "</pre></div></details>\n";
}

// One section for each change, in the order of their first findings, after a table of them.
std::string sectionsHtml(const Findings& findings) {
    std::vector<std::string> order;
    std::map<std::string, std::vector<const CodeFinding*>> groups;
    for (const auto* list : {&findings.findings, &findings.unlocated}) {
        for (const CodeFinding& finding : *list) {
            if (groups[finding.change].empty()) order.push_back(finding.change);
            groups[finding.change].push_back(&finding);
        }
    }
    if (order.empty()) return "";
    std::string table = "<table><tr><th>Change</th><th>Observed</th><th>Suspected</th></tr>\n";
    std::string sections;
    for (const std::string& id : order) {
        const Tcl9Change* change = tcl9ChangeNamed(id);
        const std::string title = change != nullptr ? catalogueHtml(change->title) : "Other differences";
        const std::string anchor = change != nullptr ? id : "other";
        sections += fmt::format("<section id=\"{}\"><h2>{}</h2>\n{}", anchor, title,
                                change != nullptr ? adviceHtml(*change) : "");
        std::size_t observed = 0;
        for (const CodeFinding* finding : groups[id]) {
            sections += findingHtml(findings, *finding);
            observed += finding->observed ? 1 : 0;
        }
        sections += "</section>\n";
        table += fmt::format("<tr><td><a href=\"#{}\">{}</a></td><td>{}</td><td>{}</td></tr>\n", anchor,
                             title, observed, groups[id].size() - observed);
    }
    return table + "</table>\n" + sections;
}

std::string appendixHtml(const Findings& findings) {
    const auto places = [](const std::vector<CodeFinding>& list) {
        std::vector<std::string> items;
        items.reserve(list.size());
        for (const CodeFinding& item : list) {
            items.push_back(placeHtml(item.file, item.line) + " " + markupText(item.change) + " <code>" +
                            markupText(abbreviated(item.command, 120)) + "</code>");
        }
        return items;
    };
    std::string html;
    for (const FindingNote& note : findings.notes) {
        html += "<p>" + placeHtml(note.file, 0) + " " + markupText(note.message) + "</p>\n";
    }
    std::vector<std::string> unrun;
    unrun.reserve(findings.unrun.size());
    for (const UnrunCode& code : findings.unrun) {
        unrun.push_back(placeHtml(code.file, code.line) + " " +
                        markupText(code.procedure.empty() ? "the whole file" : code.procedure));
    }
    html += foldedHtml(counted(findings.accepted.size(), "accepted finding"), places(findings.accepted));
    html += foldedHtml(counted(findings.hints.size(), "hint") + ": commands that change for some values",
                       places(findings.hints));
    html += foldedHtml("Code that did not run on both engines, and was only read", unrun);
    return html.empty() ? "" : "<section><h2>Notes</h2>\n" + html + "</section>\n";
}

}  // namespace

std::string findingsHtml(const Findings& findings) {
    const std::string title = findings.isMigration ? "What to change for Tcl 9" : "Where the engines differ";
    const std::string method =
        findings.ranCode ? fmt::format("{} compared on {} and {}.", counted(findings.cases, "case"),
                                       nameAndVersion(findings.subject), nameAndVersion(findings.reference))
                         : "The code was read, and not run.";
    return fmt::format(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src "
        "'unsafe-inline'\">\n"
        "<title>{0}</title>\n<style>\n{1}</style>\n</head>\n<body>\n<main>\n<h1>{0}</h1>\n<p>{2}. "
        "{3}</p>\n{4}{5}"
        "</main>\n</body>\n</html>\n",
        title, readBytes(bundledPath("migrate/page.css")), markupText(summaryOf(findings)),
        markupText(method), sectionsHtml(findings), appendixHtml(findings));
}

}  // namespace tclconform
