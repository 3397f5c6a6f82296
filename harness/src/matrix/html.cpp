// The page is page/page.html with its style, its script and its data put in. The data is JSON, and the script
// builds what is on screen from it, so the size of the document tree does not depend on that of the corpus.
// page/model.js has the types of the data.
#include <algorithm>

#include "diff/highlight.h"
#include "matrix/formats.h"
#include "page_sources.h"
#include "report/answer_text.h"
#include "support/json_writer.h"
#include "support/markup.h"
#include "support/text.h"

namespace tclconform {
namespace {

std::string withoutMiddle(std::string_view text) {
    constexpr std::size_t kKeptAtEachEnd = 4000;
    if (text.size() <= 3 * kKeptAtEachEnd) return std::string(text);
    std::string_view end = text.substr(text.size() - kKeptAtEachEnd);
    while (!end.empty() && characterLength(end) == 0) end.remove_prefix(1);
    return abbreviated(text, kKeptAtEachEnd) + std::string(end);
}

// Common and differing pieces by turns, starting with a common one.
void appendPieces(std::string& out, const std::vector<TextSpan>& spans) {
    constexpr std::size_t kMostPieces = 400;
    std::vector<std::string> pieces;
    if (!spans.empty() && spans.front().differs) pieces.emplace_back();
    for (const TextSpan& span : spans) {
        if (pieces.size() == kMostPieces) {
            pieces.emplace_back("...");
            break;
        }
        pieces.push_back(withoutMiddle(span.text));
    }
    appendJsonArray(out, pieces, appendJsonString);
}

// Here the way a case ended is a field like the others, so that two answers line up.
std::vector<LabelledText> answerFields(const Observation& answer, const Fields& compared) {
    std::vector<LabelledText> fields = answerParts(answer, compared);
    fields.insert(fields.begin(), {"code", fields.front().label});
    fields[1].label = "result";
    return fields;
}

void appendLabelledText(std::string& out, const LabelledText& part) {
    appendJsonArray(out, std::vector{part.label, withoutMiddle(part.text)}, appendJsonString);
}

std::string_view textLabelled(const std::vector<LabelledText>& fields, const std::string& label) {
    const auto found =
        std::find_if(fields.begin(), fields.end(), [&](const auto& field) { return field.label == label; });
    return found != fields.end() ? std::string_view(found->text) : std::string_view();
}

void appendDifferences(std::string& out, const Case& item, const Fields& compared) {
    const std::vector<LabelledText> reference = answerFields(*item.reference, compared);
    const std::vector<LabelledText> subject = answerFields(*item.subject, compared);
    std::vector<std::string> labels;
    for (const auto* fields : {&reference, &subject}) {
        for (const LabelledText& field : *fields) {
            if (std::find(labels.begin(), labels.end(), field.label) == labels.end())
                labels.push_back(field.label);
        }
    }
    appendJsonArray(out, labels, [&](std::string& text, const std::string& label) {
        const Highlight highlight =
            highlightDifference(textLabelled(reference, label), textLabelled(subject, label));
        appendJsonString(text += '[', label);
        appendPieces(text += ", ", highlight.first);
        appendPieces(text += ", ", highlight.second);
        text += ']';
    });
}

// `usualAnswer` is the reference's answer as the case itself gives it, which most results need not repeat.
void appendResult(std::string& out, const Case* item, const Fields& compared,
                  const std::vector<LabelledText>& usualAnswer) {
    JsonObjectWriter object(out, ",");
    object.text("verdict", item != nullptr ? nameOf(item->verdict) : "not run");
    if (item != nullptr) {
        if (item->kind) object.text("kind", nameOf(*item->kind));
        // An answer that varies is left out, so that the page is the same after every run.
        object.textIfAny("reason", item->flaky ? "the answer varies between runs" : item->reason);
        if (item->verdict == Verdict::Diverge && !item->flaky) {
            appendDifferences(object.key("differences"), *item, compared);
        } else if (item->verdict == Verdict::Match) {
            const std::vector<LabelledText> answer = answerFields(*item->reference, compared);
            if (answer != usualAnswer) appendJsonArray(object.key("answer"), answer, appendLabelledText);
        }
    }
    object.close();
}

std::vector<LabelledText> firstMatchingAnswer(const Matrix& matrix, const MatrixCase& joined) {
    for (std::size_t column = 0; column < joined.byColumn.size(); ++column) {
        const Case* item = joined.byColumn[column];
        if (item != nullptr && item->verdict == Verdict::Match) {
            return answerFields(*item->reference, matrix.columns[column].report.selection.compare);
        }
    }
    return {};
}

void appendPageCase(std::string& out, const Matrix& matrix, const MatrixCase& joined) {
    const Case& item = *joined.first;
    const std::vector<LabelledText> answer = firstMatchingAnswer(matrix, joined);
    JsonObjectWriter object(out, ",");
    object.text("id", item.id);
    object.text("name", item.name);
    object.text("file", item.file);
    object.number("line", item.line);
    object.text("description", item.description);
    object.texts("features", item.features.empty() ? std::vector{item.file} : item.features);
    appendJsonArray(object.key("source"), sourceParts(item.source), appendLabelledText);
    appendJsonArray(object.key("answer"), answer, appendLabelledText);
    std::size_t column = 0;
    appendJsonArray(object.key("results"), joined.byColumn, [&](std::string& text, const Case* result) {
        appendResult(text, result, matrix.columns[column++].report.selection.compare, answer);
    });
    object.close();
}

std::string pageData(const Matrix& matrix) {
    std::string data;
    JsonObjectWriter object(data, ",\n");
    object.key("matrix") += matrixJson(matrix);
    appendJsonArray(
        object.key("cases"), matrix.cases,
        [&](std::string& out, const MatrixCase& joined) { appendPageCase(out, matrix, joined); }, " ");
    object.close();
    // Without a "<", no text can end the script element that holds the data.
    replaceAll(data, "<", "\\u003c");
    return data;
}

// One pass, so that nothing which is put in is searched for marks.
std::string fillTemplate(std::string_view page, const std::vector<LabelledText>& values) {
    std::string filled;
    for (std::size_t open = page.find("{{"); open != std::string_view::npos; open = page.find("{{")) {
        const std::size_t close = page.find("}}", open);
        filled.append(page.substr(0, open));
        filled.append(textLabelled(values, std::string(page.substr(open + 2, close - open - 2))));
        page.remove_prefix(close + 2);
    }
    return filled.append(page);
}

}  // namespace

std::string matrixHtml(const Matrix& matrix) {
    return fillTemplate(kPageHtml, {{"title", markupText(matrix.title)},
                                    {"style", std::string(kPageStyle)},
                                    {"script", std::string(kPageScript)},
                                    {"data", pageData(matrix)}});
}

}  // namespace tclconform
