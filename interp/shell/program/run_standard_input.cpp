#include "scope/access.h"
#include "shell/channel/standard_channels.h"
#include "shell/file/source.h"
#include "shell/library/library.h"
#include "shell/program/modes.h"
#include "syntax/script.h"
#include "vm/completion.h"

namespace feather::shell {
namespace {

bool isInteractive(Interp& interp) {
    const Outcome setting = readVariable(interp, Value("::tcl_interactive"));
    if (!setting.ok()) return false;
    const Result<bool> flag = toBool(*setting);
    return flag.ok() && *flag;
}

void prompt(Interp& interp, bool isContinuation) {
    const Outcome script = readVariable(interp, Value(isContinuation ? "::tcl_prompt2" : "::tcl_prompt1"));
    if (script.ok()) {
        const Outcome outcome = interp.evaluateProgram(*script, Value::none());
        if (outcome.ok()) return printOutput({});
        printError(outcome.abrupt().value.str());
    }
    printOutput(isContinuation ? "" : "% ");
}

// Gives none at the end of the input.
Outcome readInputLine() {
    const Ref<Channel> input = standardChannel(STDIN_FILENO);
    if (!input) return Value::none();
    const bool wasBlocking = input->isBlocking();
    if (!wasBlocking) TRY(input->setBlocking(true));
    Outcome line = explained(input->readLine(), "error reading", input->name);
    if (!wasBlocking) TRY(input->setBlocking(false));
    return line;
}

// Collects the lines of a command. While a word in braces is open it only counts braces: parsing the
// command again after each line would take quadratic time.
class CommandBuffer {
public:
    bool isEmpty() const { return text_.empty(); }
    Value text() const { return text_; }

    // Says whether the command is now complete.
    bool addLine(std::string_view line) {
        const size_t lineStart = text_.size();
        text_.append(line) += '\n';
        if (openBraces_ != 0 && !closesBraces(lineStart)) return false;
        if (isCompleteScript(text_)) return true;
        findOpenBraces();
        return false;
    }

private:
    // Counts braces from `start` on, and says whether the count reaches zero.
    bool closesBraces(size_t start) {
        for (size_t i = start; i < text_.size(); ++i) {
            if (text_[i] == '\\') {
                ++i;
            } else if (text_[i] == '{') {
                ++openBraces_;
            } else if (text_[i] == '}' && --openBraces_ == 0) {
                return true;
            }
        }
        return false;
    }

    void findOpenBraces() {
        Tokens tokens;
        ScriptParser parser(text_, wholeOf(text_), tokens);
        while (parser.hasCommand()) {
            if (parser.parseCommand()) continue;
            if (parser.error().message.starts_with("missing close-brace"))
                closesBraces(parser.error().position);
            return;
        }
    }

    std::string text_;
    size_t openBraces_ = 0;
};

// Gives none at the end of the input; what is incomplete by then is left for the evaluator to refuse.
Outcome readInputCommand(Interp& interp, bool showsPrompt, bool isFirst) {
    CommandBuffer command;
    while (true) {
        if (showsPrompt) prompt(interp, !command.isEmpty());
        const Value line = TRY(readInputLine());
        if (line.isNone()) return command.isEmpty() ? Value::none() : command.text();
        const bool isMarked = std::exchange(isFirst, false) && line.str().starts_with(kByteOrderMark);
        if (command.addLine(line.str().substr(isMarked ? kByteOrderMark.size() : 0))) return command.text();
    }
}

void showOutcome(Interp& interp, const Outcome& outcome) {
    if (!outcome.ok()) {
        recordCaught(interp, outcome.abrupt());
        printError(outcome.abrupt().value.str());
    } else if (!outcome->isEmpty()) {
        printOutput(cat(*outcome, '\n'));
    }
}

}  // namespace

int runStandardInput(Interp& interp) {
    for (bool isFirst = true;; isFirst = false) {
        Outcome outcome =
            Interp::guarded([&] { return readInputCommand(interp, isInteractive(interp), isFirst); });
        if (outcome.ok() && outcome->isNone()) return EXIT_SUCCESS;
        const bool wasRead = outcome.ok();
        if (wasRead && isInteractive(interp)) addToHistory(interp, *outcome);
        if (wasRead) outcome = interp.evaluateProgram(outcome.take(), Value::none());
        if (wasRead && isInteractive(interp)) {
            showOutcome(interp, outcome);
        } else if (!outcome.ok()) {
            printError(outcome.abrupt().info().str());
            return EXIT_FAILURE;
        }
    }
}

}  // namespace feather::shell
