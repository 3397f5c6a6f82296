#include "shell/program/line_editor.h"

#include <langinfo.h>

#include <algorithm>
#include <clocale>
#include <filesystem>

#include "shell/channel/standard_channels.h"
#include "shell/file/path.h"
#include "shell/program/completion.h"

namespace feather::shell {
namespace {

constexpr char kUnseenMark = '\1';  // on both sides of what takes no room in a prompt

std::string historyFile() {
    const char* state = std::getenv("XDG_STATE_HOME");
    const char* home = std::getenv("HOME");
    if (state != nullptr && *state == '/') return joinPath(state, "feather/history");
    return home != nullptr && *home == '/' ? joinPath(home, ".local/state/feather/history") : "";
}

std::string withColoursMarked(std::string_view prompt) {
    std::string marked;
    for (size_t at = 0; at < prompt.size();) {
        const size_t end =
            prompt.substr(at).starts_with("\x1b[") ? prompt.find('m', at) : std::string_view::npos;
        marked += end == std::string_view::npos
                      ? cat(prompt[at])
                      : cat(kUnseenMark, prompt.substr(at, end + 1 - at), kUnseenMark);
        at = end == std::string_view::npos ? at + 1 : end + 1;
    }
    return marked;
}

}  // namespace

bool LineEditor::isPossible() {
    const char* terminal = std::getenv("TERM");
    return isatty(STDIN_FILENO) != 0 && isatty(STDOUT_FILENO) != 0 &&
           (terminal == nullptr || std::string_view(terminal) != "dumb");
}

LineEditor::LineEditor(Interp& interp)
    : interp_(interp), history_(history_init()), historyFile_(historyFile()) {
    // The library decodes by the locale, and feather's terminal is UTF-8 whatever that is.
    if (std::setlocale(LC_CTYPE, "") == nullptr || std::string_view(nl_langinfo(CODESET)) != "UTF-8")
        std::setlocale(LC_CTYPE, "C.UTF-8");
    HistEvent event;
    ::history(history_, &event, H_SETSIZE, 1000);
    ::history(history_, &event, H_SETUNIQUE, 1);
    ::history(history_, &event, H_LOAD, historyFile_.c_str());

    editor_ = el_init("feather", stdin, stdout, stderr);
    char* (*const givePrompt)(editline*) = [](editline* editor) { return of(editor).prompt_.data(); };
    unsigned char (*const onTab)(editline*, int) = [](editline* editor, int /*key*/) {
        return of(editor).complete();
    };
    el_set(editor_, EL_CLIENTDATA, this);
    el_set(editor_, EL_EDITOR, "emacs");
    el_set(editor_, EL_PROMPT_ESC, givePrompt, kUnseenMark);
    el_set(editor_, EL_HIST, static_cast<int (*)(::History*, HistEvent*, int, ...)>(::history), history_);
    el_set(editor_, EL_ADDFN, "tcl-complete", "Complete a name", onTab);
    el_set(editor_, EL_BIND, "^I", "tcl-complete", nullptr);
    el_set(editor_, EL_BIND, "^R", "em-inc-search-prev", nullptr);
    el_set(editor_, EL_BIND, "^W", "ed-delete-prev-word", nullptr);
    el_set(editor_, EL_BIND, "\\e[3~", "ed-delete-next-char", nullptr);
    el_source(editor_, nullptr);
}

LineEditor::~LineEditor() {
    el_end(editor_);
    history_end(history_);
}

LineEditor& LineEditor::of(editline* editor) {
    void* self = nullptr;
    el_get(editor, EL_CLIENTDATA, &self);
    return *static_cast<LineEditor*>(self);
}

Outcome LineEditor::readLine(std::string_view prompt) {
    const size_t lastLine = prompt.rfind('\n') + 1;
    printOutput(prompt.substr(0, lastLine));
    prompt_ = withColoursMarked(prompt.substr(lastLine));
    el_resize(editor_);
    int length = 0;
    const char* line = el_gets(editor_, &length);
    TRY(interp_.checkInterruption());
    if (line == nullptr) return Value::none();
    const std::string_view text = line;
    return text.substr(0, text.size() - (text.ends_with('\n') ? 1 : 0));
}

// It is saved at once, since `exit` does not return here.
void LineEditor::remember(std::string_view command) {
    const std::string text(command.substr(0, command.find_last_not_of(" \t\n") + 1));
    if (text.empty()) return;
    HistEvent event;
    ::history(history_, &event, H_ENTER, text.c_str());
    if (historyFile_.empty()) return;
    std::error_code ignored;
    std::filesystem::create_directories(pathFolder(historyFile_), ignored);
    const std::string draft = cat(historyFile_, '.', getpid());
    if (::history(history_, &event, H_SAVE, draft.c_str()) >= 0)
        std::rename(draft.c_str(), historyFile_.c_str());
}

// Adds what all the choices share. If that is nothing, it lists them.
unsigned char LineEditor::complete() {
    const LineInfo& line = *el_line(editor_);
    const Completions found = completeLine(interp_, std::string_view(line.buffer, line.cursor));
    if (found.choices.empty()) return CC_ERROR;
    const std::string& first = found.choices.front();
    const std::string& last = found.choices.back();
    const size_t shared =
        std::mismatch(first.begin(), first.end(), last.begin(), last.end()).first - first.begin();
    std::string addition(leadingBytes(first, shared).substr(std::min(shared, found.typedLength)));
    if (found.choices.size() == 1 && !first.ends_with('/') && !first.ends_with("::")) addition += ' ';
    if (!addition.empty()) return el_insertstr(editor_, addition.c_str()) == 0 ? CC_REFRESH : CC_ERROR;
    std::string listing = "\n";
    for (const std::string& choice : found.choices) listing += choice + "  ";
    printOutput(listing + '\n');
    return CC_REDISPLAY;
}

}  // namespace feather::shell
