// Words the syntax errors of one expression as Tcl does, quoting the text around the fault.
#pragma once

#include "syntax/script.h"

namespace feather::core {

class ExpressionErrors {
public:
    ExpressionErrors(std::string_view source, SourceRange range)
        : text_(range.in(source)), base_(range.start) {}

    // `code` is the last word of the -errorcode, as in TCL PARSE EXPR UNBALANCED; or empty, for NONE.
    [[gnu::cold]] Failure about(SourceRange fault, std::string_view message, std::string_view code) const;
    // "MESSAGE at _@_", with that mark at `position` in the quotation.
    [[gnu::cold]] Failure at(uint32_t position, std::string_view message, std::string_view code) const;
    [[gnu::cold]] Failure bareword(SourceRange word) const;
    [[gnu::cold]] Failure inWord(const SyntaxError& problem) const;

private:
    std::string quote(SourceRange fault, std::string_view mark) const;
    Failure noted(Failure failure) const;

    std::string_view text_;
    uint32_t base_;
};

}  // namespace feather::core
