#include <csignal>

#include "scope/access.h"
#include "shell/channel/standard_channels.h"
#include "shell/file/source.h"
#include "shell/library/library.h"
#include "shell/program/line_editor.h"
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

// Keeps what a script writes, so that the line editor can draw it.
class CapturingDevice final : public Device {
public:
    Result<size_t> read(std::string& /*bytes*/, size_t /*count*/) override { return 0; }
    Result<size_t> write(std::string_view bytes) override {
        captured += bytes;
        return bytes.size();
    }
    Status close() override { return {}; }
    Status setBlocking(bool /*isBlocking*/) override { return {}; }

    std::string captured;
};

std::string makePrompt(Interp& interp, bool isContinuation) {
    const char* usual = !isContinuation ? "% " : isatty(STDIN_FILENO) != 0 ? "> " : "";
    const Value script = globalOrNone(interp, isContinuation ? "::tcl_prompt2" : "::tcl_prompt1");
    const Ref<Channel> output = standardChannel(STDOUT_FILENO);
    if (script.isNone() || !output) return usual;
    static_cast<void>(output->flush());
    const Ref<Device> terminal = &output->device();
    const auto capture = makeRef<CapturingDevice>();
    output->replaceDevice(capture);
    const Outcome outcome = interp.evaluateProgram(script, Value::none());
    static_cast<void>(output->flush());
    output->replaceDevice(terminal);
    if (outcome.ok()) return capture->captured;
    outcome.abrupt().note("(script that generates prompt)");
    recordCaught(interp, outcome.abrupt());
    printError(outcome.abrupt().value.str());
    return capture->captured + usual;
}

constinit Alarm* interruptedAlarm = nullptr;

// Ctrl-C then ends the command, or drops the line, and not the shell.
void catchInterrupts(Interp& interp) {
    interruptedAlarm = &interp.alarm();
    struct sigaction action {};
    action.sa_handler = [](int /*signal*/) { interruptedAlarm->raise(Alarm::kInterrupt); };
    sigaction(SIGINT, &action, nullptr);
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

Outcome readPromptedLine(Interp& interp, LineEditor* editor, bool isContinuation) {
    if (!isInteractive(interp)) return readInputLine();
    const std::string prompt = makePrompt(interp, isContinuation);
    const Channel* input = standardChannel(STDIN_FILENO);
    if (editor != nullptr && input != nullptr && input->bufferedInput() == 0 && LineEditor::isPossible())
        return editor->readLine(prompt);
    printOutput(prompt);
    // The evaluator's own bracket, so that an interrupt ends the wait.
    return interp.completeNow([]() -> Started { return readInputLine(); });
}

// Gives none at the end of the input; what is incomplete by then is left for the evaluator to refuse.
Outcome readInputCommand(Interp& interp, LineEditor* editor, bool isFirst) {
    CommandBuffer command;
    while (true) {
        const Value line = TRY(readPromptedLine(interp, editor, !command.isEmpty()));
        if (line.isNone()) return command.isEmpty() ? Value::none() : command.text();
        const bool isMarked = std::exchange(isFirst, false) && line.str().starts_with(kByteOrderMark);
        if (command.addLine(line.str().substr(isMarked ? kByteOrderMark.size() : 0))) return command.text();
    }
}

bool takeInterrupt(Interp& interp) {
    const bool isRaised = (interp.alarm().causes() & Alarm::kInterrupt) != 0;
    interp.alarm().clear(Alarm::kInterrupt);
    return isRaised;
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
    std::unique_ptr<LineEditor> editor;
    if (isInteractive(interp)) catchInterrupts(interp);
    if (isInteractive(interp) && LineEditor::isPossible()) editor = std::make_unique<LineEditor>(interp);
    for (bool isFirst = true;; isFirst = false) {
        Outcome outcome = Interp::guarded([&] { return readInputCommand(interp, editor.get(), isFirst); });
        if (takeInterrupt(interp)) {
            printOutput("\n");
            continue;
        }
        if (outcome.ok() && outcome->isNone()) return EXIT_SUCCESS;
        const bool wasRead = outcome.ok();
        if (wasRead && isInteractive(interp)) addToHistory(interp, *outcome);
        if (wasRead && editor) editor->remember(outcome->str());
        if (wasRead) outcome = interp.evaluateProgram(outcome.take(), Value::none());
        if (takeInterrupt(interp)) printOutput("\n");
        if (wasRead && isInteractive(interp)) {
            showOutcome(interp, outcome);
        } else if (!outcome.ok()) {
            printError(outcome.abrupt().info().str());
            return EXIT_FAILURE;
        }
    }
}

}  // namespace feather::shell
