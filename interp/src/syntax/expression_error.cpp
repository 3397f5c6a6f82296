#include "syntax/expression_error.h"

#include "value/number_text.h"
#include "value/text.h"
#include "value/unicode.h"

namespace feather::core {

namespace {

// A piece of a quotation that has this many bytes is cut short, and three dots stand for the rest.
constexpr size_t kExcerptLimit = 25;
constexpr size_t kExcerptBytes = kExcerptLimit - 3;

std::string excerptOfStart(std::string_view text) {
    return text.size() < kExcerptLimit ? std::string(text) : cat(leadingBytes(text, kExcerptBytes), "...");
}

std::string excerptOfEnd(std::string_view text) {
    if (text.size() < kExcerptLimit) return std::string(text);
    text.remove_prefix(text.size() - kExcerptBytes);
    while (!text.empty() && isContinuationByte(text[0])) text.remove_prefix(1);
    return cat("...", text);
}

// Whether `word` begins as a number with a radix prefix, and stops being one at that prefix or at a digit.
bool hasBadDigit(std::string_view word) {
    const size_t length = scanNumber(word).length;
    return length == 1 || (length < word.size() && digitValue(word[length]) < 10);
}

}  // namespace

std::string ExpressionErrors::quote(SourceRange fault, std::string_view mark) const {
    fault.start -= base_;
    return cat("\nin expression \"", excerptOfEnd(text_.substr(0, fault.start)),
               excerptOfStart(fault.in(text_)), mark, excerptOfStart(text_.substr(fault.end())), '"');
}

Failure ExpressionErrors::noted(Failure failure) const {
    failure->note(cat("(parsing expression \"", excerptOfStart(text_), "\")"));
    return failure;
}

Failure ExpressionErrors::about(SourceRange fault, std::string_view message, std::string_view code) const {
    const std::string text = cat(message, quote(fault, ""));
    return noted(code.empty() ? error(text) : error(text, {"TCL", "PARSE", "EXPR", code}));
}

Failure ExpressionErrors::at(uint32_t position, std::string_view message, std::string_view code) const {
    return noted(error(cat(message, " at _@_", quote({position, 0}, "_@_")), {"TCL", "PARSE", "EXPR", code}));
}

Failure ExpressionErrors::bareword(SourceRange word) const {
    const std::string_view text = text_.substr(word.start - base_, word.length);
    const std::string shown = excerptOfStart(text);
    const std::string message = cat("invalid bareword \"", shown, '"', quote(word, ""), ";\nshould be \"$",
                                    shown, "\" or \"{", shown, "}\" or \"", shown, "(...)\" or ...");
    if (text.starts_with("0b") && hasBadDigit(text)) {
        return noted(
            error(message + " (invalid binary number?)", {"TCL", "PARSE", "EXPR", "BADNUMBER", "BINARY"}));
    }
    if (text.starts_with("0o") && hasBadDigit(text)) {
        return noted(
            error(message + " (invalid octal number?)", {"TCL", "PARSE", "EXPR", "BADNUMBER", "OCTAL"}));
    }
    return noted(error(message, {"TCL", "PARSE", "EXPR", "BAREWORD"}));
}

Failure ExpressionErrors::inWord(const SyntaxError& problem) const {
    if (problem.isIncomplete) return about({problem.position, 1}, problem.message, "UNBALANCED");
    return about({problem.position, 0}, problem.message, "");
}

}  // namespace feather::core
