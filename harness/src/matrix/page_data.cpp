#include "matrix/page_data.h"

#include <algorithm>

#include "matrix/formats.h"
#include "report/answer_text.h"
#include "support/json_writer.h"

namespace tclconform {
namespace {

using Answer = std::vector<LabelledText>;

// A longer text is given as an excerpt.
constexpr std::size_t kLongestText = 32'000;
constexpr std::size_t kKeptAtEachEnd = 4000;

bool continuesCharacter(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0) == 0x80;
}

// The start of the character that holds the byte at `offset`.
std::size_t characterStart(std::string_view text, std::size_t offset) {
    while (offset > 0 && offset < text.size() && continuesCharacter(text[offset])) --offset;
    return offset;
}

// Appends elements of an array: the text, or its ends with the number of characters between them.
void appendEnds(std::string& out, std::string_view text) {
    if (text.size() <= 3 * kKeptAtEachEnd) return appendJsonString(out, text);
    const std::size_t cut = characterStart(text, kKeptAtEachEnd);
    const std::size_t resumed = characterStart(text, text.size() - kKeptAtEachEnd);
    const auto omitted = std::count_if(text.begin() + cut, text.begin() + resumed,
                                       [](char byte) { return !continuesCharacter(byte); });
    appendJsonString(out, text.substr(0, cut));
    out += "," + std::to_string(omitted) + ",";
    appendJsonString(out, text.substr(resumed));
}

// What the texts share at the start and at the end is cut alike in both, so what differs is always kept.
void appendExcerpt(std::string& out, std::string_view text, std::string_view other) {
    if (text.size() <= kLongestText && other.size() <= kLongestText) return appendJsonString(out, text);
    const std::size_t start = characterStart(
        text, std::mismatch(text.begin(), text.end(), other.begin(), other.end()).first - text.begin());
    std::size_t end =
        std::mismatch(text.rbegin(), text.rend() - start, other.rbegin(), other.rend() - start).first.base() -
        text.begin();
    while (end < text.size() && continuesCharacter(text[end])) ++end;
    appendEnds(out += '[', text.substr(0, start));
    appendEnds(out += ',', text.substr(start, end - start));
    appendEnds(out += ',', text.substr(end));
    out += ']';
}

void appendAnswerAgainst(std::string& out, const Answer& answer, const Answer& other) {
    appendJsonArray(out, answer, [&](std::string& text, const LabelledText& field) {
        const auto twin = std::find_if(other.begin(), other.end(), [&](const LabelledText& candidate) {
            return candidate.label == field.label;
        });
        appendJsonString(text += '[', field.label);
        appendExcerpt(text += ',', field.text,
                      twin != other.end() ? std::string_view(twin->text) : std::string_view());
        text += ']';
    });
}

void appendAnswer(std::string& out, const Answer& answer) {
    appendAnswerAgainst(out, answer, answer);
}

bool isLong(const Answer& answer) {
    return std::any_of(answer.begin(), answer.end(),
                       [](const LabelledText& field) { return field.text.size() > kLongestText; });
}

// Here the way a case ended is a field like the others, so that two answers line up.
Answer answerFields(const Observation& observation, const Fields& compared) {
    Answer fields = answerParts(observation, compared);
    fields.insert(fields.begin(), {"code", fields.front().label});
    fields[1].label = "result";
    return fields;
}

std::size_t positionAmong(std::vector<Answer>& answers, Answer answer) {
    const std::size_t position = std::find(answers.begin(), answers.end(), answer) - answers.begin();
    if (position == answers.size()) answers.push_back(std::move(answer));
    return position;
}

// Adds to `answers` those that it does not have yet.
void appendAnswersOf(JsonObjectWriter& object, const Case& item, const Fields& compared,
                     std::vector<Answer>& answers) {
    const std::size_t reference = positionAmong(
        answers,
        answerFields(item.reference.value_or(Observation::unfinished(Status::Missing, "")), compared));
    if (reference > 0) object.number("reference", reference);
    if (item.verdict != Verdict::Diverge || !item.subject) return;
    const std::size_t subject = positionAmong(answers, answerFields(*item.subject, compared));
    if (subject > 0) object.number("subject", subject);
    if (!isLong(answers[reference]) && !isLong(answers[subject])) return;
    std::string& out = object.key("excerpts");
    appendAnswerAgainst(out += '[', answers[reference], answers[subject]);
    appendAnswerAgainst(out += ',', answers[subject], answers[reference]);
    out += ']';
}

void appendResult(std::string& out, const Case* item, const Column& column, std::vector<Answer>& answers) {
    JsonObjectWriter object(out, ",");
    object.text("verdict", item != nullptr ? nameOf(item->verdict) : "not run");
    if (item != nullptr) {
        if (item->kind) object.text("kind", nameOf(*item->kind));
        if (!item->blockedBy.empty()) object.texts("blockedBy", item->blockedBy);
        object.flagIfSet("wordingOnly", item->wordingOnly);
        object.textIfAny("explanation", column.explanationOf(*item));
        // An answer that varies is left out, so that the page is the same after every run.
        object.flagIfSet("varies", item->flaky);
        object.textIfAny("reason", item->flaky ? "The answer varies between runs." : item->reason);
        const bool isJudged = item->verdict == Verdict::Match || item->verdict == Verdict::Diverge;
        if (isJudged && !item->flaky)
            appendAnswersOf(object, *item, column.report.selection.compare, answers);
    }
    object.close();
}

void appendPageCase(std::string& out, const Matrix& matrix, const MatrixCase& joined) {
    const Case& item = *joined.first;
    JsonObjectWriter object(out, ",");
    object.text("id", item.id);
    object.text("name", item.name);
    object.text("file", item.file);
    object.number("line", item.line);
    object.text("description", item.description);
    object.texts("features", item.features.empty() ? std::vector{item.file} : item.features);
    if (item.tier > 0) object.number("tier", item.tier);
    if (!item.needs.empty()) object.texts("needs", item.needs);
    if (!item.changesIn.empty()) object.texts("changesIn", item.changesIn);
    appendAnswer(object.key("source"), sourceParts(item.source));
    std::vector<Answer> answers;
    std::size_t column = 0;
    appendJsonArray(object.key("results"), joined.byColumn, [&](std::string& text, const Case* result) {
        appendResult(text, result, matrix.columns[column++], answers);
    });
    appendJsonArray(object.key("answers"), answers, appendAnswer);
    object.close();
}

void appendPastVerdicts(std::string& out, const Matrix& matrix) {
    std::vector<CaseKey> keys;
    keys.reserve(matrix.cases.size());
    for (const MatrixCase& joined : matrix.cases) keys.push_back(keyOf(*joined.first));
    appendJsonArray(out, matrix.columns, [&](std::string& runs, const Column& column) {
        std::vector<std::string> letters;
        for (const Snapshot& run : column.runs) {
            std::string& line = letters.emplace_back();
            for (const CaseKey key : keys) line += static_cast<char>(run.verdictOn(key));
        }
        appendJsonArray(runs, letters, appendJsonString);
    });
}

}  // namespace

std::string pageData(const Matrix& matrix) {
    std::string data;
    JsonObjectWriter object(data, ",\n");
    object.key("matrix") += matrixJson(matrix);
    appendPastVerdicts(object.key("pastVerdicts"), matrix);
    appendJsonArray(
        object.key("cases"), matrix.cases,
        [&](std::string& out, const MatrixCase& joined) { appendPageCase(out, matrix, joined); }, " ");
    object.close();
    return data;
}

}  // namespace tclconform
