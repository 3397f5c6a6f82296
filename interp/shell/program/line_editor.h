// Reading a line at a terminal, with libedit: Emacs's keys, a history that lasts between sessions, and
// completion on the Tab key. ~/.editrc configures it.
#pragma once

#include <histedit.h>

#include "shell/core.h"

namespace feather::shell {

class LineEditor {
public:
    // Whether standard input and output are a terminal that can do it.
    static bool isPossible();

    explicit LineEditor(Interp& interp);
    LineEditor(const LineEditor&) = delete;
    LineEditor& operator=(const LineEditor&) = delete;
    ~LineEditor();

    // Without its newline. None at the end of the input; an interrupt is the interpreter's error for it.
    Outcome readLine(std::string_view prompt);
    void remember(std::string_view command);

private:
    static LineEditor& of(editline* editor);
    unsigned char complete();

    Interp& interp_;
    editline* editor_ = nullptr;
    ::History* history_;
    std::string historyFile_;
    std::string prompt_;
};

}  // namespace feather::shell
