// The commands that reach other frames or ask about them: uplevel, tailcall, info level and info frame.
#include "commands/builtins.h"
#include "value/list.h"
#include "value/number.h"
#include "value/text.h"
#include "vm/ensemble.h"
#include "vm/level.h"
#include "vm/location.h"

namespace feather::core {

namespace {

constexpr std::string_view kUplevelUsage = "?level? command ?arg ...?";

// A list of several words cannot be a level, so its text need not be made.
Level levelOfFirstWord(const Value& word) {
    const auto* list = word.rep<ListRep>();
    const bool isScript = list != nullptr && list->size() > 1 && !word.hasText();
    return isScript ? Level{Level::Kind::NotALevel} : parseLevel(word);
}

Started uplevelCommand(Interp& interp, Args args) {
    const Level level = levelOfFirstWord(args[1]);
    const bool hasLevel = level.kind != Level::Kind::NotALevel;
    Frame* frame = findFrame(interp, level);
    if (frame == nullptr) return badLevel(hasLevel ? args[1] : Value(1));
    const Args words = args.subspan(hasLevel ? 2 : 1);
    if (words.empty()) return wrongArgs(interp, args, 1, kUplevelUsage);
    const ScriptOptions options{"\"uplevel\" body", frame};
    return words.size() == 1 ? interp.startScript(words[0], options)
                             : interp.startScript(concat(words), options);
}

// The call is left with the frame that is in scope, and happens when that frame ends without an error.
Outcome tailcallCommand(Interp& interp, Args args) {
    if (!interp.scope->hasLocals()) {
        return error("tailcall can only be called from a proc, lambda or method",
                     {"TCL", "TAILCALL", "ILLEGAL"});
    }
    interp.scope->tailCall = args.size() > 1 ? makeList(args.subspan(1)) : Value::none();
    Failure leaving = makeRef<Abrupt>(kOk, Value());
    leaving->level = 1;
    return leaving;
}

Outcome infoLevelCommand(Interp& interp, Args args, CallContext context) {
    if (args.size() == 1) return interp.scope->level;
    const int number = TRY(toInt32(args[1]));
    const int level = number > 0 ? number : interp.scope->level + number;
    const Frame* frame = level > 0 ? findFrame(interp, {Level::Kind::Absolute, level}) : nullptr;
    if (frame != nullptr) return makeList(frame->words);
    return error(cat("bad level \"", args[1], '"'),
                 {"TCL", "LOOKUP", context.isCompiled() ? "STACK_LEVEL" : "LEVEL", args[1]});
}

Outcome infoFrameCommand(Interp& interp, Args args) {
    const int depth = commandDepth(interp);
    if (args.size() == 1) return depth;
    const int number = TRY(toInt32(args[1]));
    if (number > depth || number <= -depth) return badLevel(args[1]);
    return describeCommand(interp, number > 0 ? depth - number : -number);
}

constexpr Builtin kFrameCommands[] = {
    {"tailcall", 0, kAnyCount, "?command? ?arg ...?", tailcallCommand},
    {"uplevel", 1, kAnyCount, kUplevelUsage, uplevelCommand},
};

constexpr Builtin kFrameInfoCommands[] = {
    {"frame", 0, 1, "?number?", infoFrameCommand},
    {"level", 0, 1, "?number?", infoLevelCommand},
};

}  // namespace

void defineFrameCommands(Interp& interp) {
    defineCommands(interp, kFrameCommands);
    defineEnsemble(interp, "info", kFrameInfoCommands);
}

}  // namespace feather::core
