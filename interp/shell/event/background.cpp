#include "shell/event/background.h"

#include "commands/interp/children.h"
#include "shell/channel/standard_channels.h"
#include "shell/commands.h"
#include "shell/event/event_loop.h"
#include "value/dict.h"
#include "vm/completion.h"

namespace feather::shell {
namespace {

struct BackgroundErrors {
    struct Report {
        Value message;
        Value options;
    };

    std::deque<Report> waiting;
};

void deliverBackgroundErrors(Interp& interp) {
    const ScopeChange global(interp, interp.globalFrame());
    while (!interp.isDeleted) {
        auto& waiting = interp.state<BackgroundErrors>().waiting;
        if (waiting.empty()) return;
        const Value arguments[] = {waiting.front().message, waiting.front().options};
        waiting.pop_front();
        const Value handler = kinshipOf(interp).backgroundErrorHandler;
        const Outcome outcome = interp.runCallback(handler, arguments);
        if (interp.isDeleted) return;
        if (outcome.status() == kBreak) waiting.clear();
        if (outcome.status() == kError) {
            printError(cat("error in background error handler:\n", outcome.abrupt().info()));
        }
    }
}

Result<int64_t> requiredIntOption(const DictRep& options, const char* name) {
    const Value* value = options.find(name);
    if (value != nullptr) return toInt(*value);
    return error(cat("missing return option \"", name, '"'), {"TCL", "ARGUMENT", "MISSING"});
}

// The error that stands for a failure with any code.
Failure toBackgroundError(int64_t code, const Value& message, const DictRep& options) {
    Failure failure = error(message);
    if (code == kBreak || code == kContinue) {
        failure->value = cat("invoked \"", code == kBreak ? "break" : "continue", "\" outside of a loop");
    } else if (code != kError) {
        failure->value = cat("command returned bad code: ", code);
    }
    if (const Value* errorCode = options.find("-errorcode")) failure->errorCode = *errorCode;
    if (const Value* info = options.find("-errorinfo")) {
        const std::string_view notes = info->str().substr(std::min(message.str().size(), info->str().size()));
        failure->setInfo(code == kError ? *info : Value(cat(failure->value, notes)));
    }
    return failure;
}

// The default handler: calls `bgerror` if there is one, and otherwise prints the trace.
Outcome defaultBackgroundHandler(Interp& interp, Args args) {
    const Ref<const DictRep> options = TRY(toDict(args[2]));
    const int64_t level = TRY(requiredIntOption(*options, "-level"));
    const int64_t code = TRY(requiredIntOption(*options, "-code"));
    if (level == 0 && code == kOk) return {};
    const Failure failure = toBackgroundError(level != 0 ? int64_t{kReturn} : code, args[1], *options);
    recordCaught(interp, *failure);

    const ScopeChange global(interp, interp.globalFrame());
    const Value words[] = {"bgerror", failure->value};
    Outcome outcome = interp.invokeNow(words);
    if (outcome.status() != kError || interp.isDeleted) return outcome;
    // A parent may hide the handler of a safe child, so that the child cannot replace it.
    if (Command* hidden = kinshipOf(interp).isSafe ? interp.hiddenCommands.find(words[0].str()) : nullptr) {
        recordCaught(interp, *failure);
        static_cast<void>(interp.completeNow([&] { return interp.startCommand(*hidden, words); }));
    } else if (findCommand(interp, "bgerror", interp.globalNamespace()) == nullptr) {
        printError(failure->info().str());
    } else {
        printError(cat("bgerror failed to handle background error.\n    Original error: ", failure->value,
                       "\n    Error in bgerror: ", outcome.abrupt().value));
    }
    return {};
}

constexpr Builtin kBackgroundCommands[] = {
    {"Bgerror", 2, 2, "msg options", defaultBackgroundHandler},
};

}  // namespace

bool evaluateInBackground(Interp& interp, const Value& script, const char* note) {
    if (interp.isDeleted) return false;
    const Ref<Interp> keep(&interp);
    const Outcome outcome = interp.evaluateNow(script, {.scope = &interp.globalFrame()});
    if (outcome.ok()) return true;
    if (note != nullptr) outcome.abrupt().note(note);
    if (!interp.isDeleted) reportInBackground(interp, outcome);
    return false;
}

void reportInBackground(Interp& interp, const Outcome& failure) {
    Abrupt& abrupt = failure.abrupt();
    Value options = optionsOf(interp, failure);
    if (!abrupt.isError() && abrupt.hasInfo()) (*editDict(options))->put("-errorinfo", abrupt.info());
    recordCaught(interp, abrupt);

    auto& waiting = interp.state<BackgroundErrors>().waiting;
    waiting.push_back({abrupt.value, std::move(options)});
    if (waiting.size() > 1) return;
    EventLoop::instance().callWhenIdle([target = Ref<Interp>(&interp)] { deliverBackgroundErrors(*target); });
}

void defineBackgroundCommands(Interp& interp) {
    defineCommands(interp, kBackgroundCommands, "::tcl");
}

}  // namespace feather::shell
