// `dict for`, `dict map` and `dict filter ... script`: one loop, which differs in what it keeps.
#include "commands/dict/commands.h"
#include "scope/access.h"
#include "value/dict.h"
#include "value/list.h"
#include "value/number.h"

namespace feather::core {

namespace {

enum class DictLoopKind : uint8_t { For, Map, Filter };

struct DictLoop {
    DictLoopKind kind;
    const char* label;
    List names;
    Ref<const DictRep> dict;
    Value body;
    Ref<DictRep> kept;
};

Status bindDictEntry(Interp& interp, const DictLoop& loop, const DictEntry& entry) {
    Outcome written = writeVariable(interp, loop.names[0], entry.key);
    const bool isKeyBound = written.ok();
    if (isKeyBound) written = writeVariable(interp, loop.names[1], entry.value);
    if (!written.ok() && loop.kind == DictLoopKind::Filter) {
        written.abrupt().note(isKeyBound ? "(\"dict filter\" filter script value variable)"
                                         : "(\"dict filter\" filter script key variable)");
    }
    return written.takeFailure();
}

Status keepDictEntry(Interp& interp, const DictLoop& loop, const DictEntry& entry, Value result) {
    if (loop.kind == DictLoopKind::Map) {
        loop.kept->put(TRY(readVariable(interp, loop.names[0])), std::move(result));
    } else if (loop.kind == DictLoopKind::Filter && TRY(toBool(result))) {
        loop.kept->put(entry.key, entry.value);
    }
    return {};
}

Task runDictLoop(Interp& interp, DictLoop loop) {
    const ScriptOptions options{loop.label};
    for (const DictEntry& entry : *loop.dict) {
        CO_CHECK(bindDictEntry(interp, loop, entry));
        Outcome outcome = co_await interp.startScript(loop.body, options);
        if (outcome.ok()) {
            CO_CHECK(keepDictEntry(interp, loop, entry, outcome.take()));
        } else if (outcome.status() == kBreak) {
            // Tcl 9's `dict map` gives what it has so far only where it is compiled.
            if (loop.kind == DictLoopKind::Map) co_return Value();
            break;
        } else if (outcome.status() != kContinue) {
            co_return outcome;
        }
    }
    co_return loop.kept ? Value(std::move(loop.kept)) : Value();
}

Started startDictLoop(Interp& interp, DictLoopKind kind, const Value& names, const Value& dict,
                      const Value& body) {
    static constexpr const char* kNames[] = {"for", "map", "filter"};
    static constexpr const char* kLabels[] = {"\"dict for\" body", "\"dict map\" body",
                                              "\"dict filter\" script"};
    const auto row = static_cast<size_t>(kind);

    DictLoop loop{kind, kLabels[row], TRY(toList(names)), {}, body, {}};
    if (loop.names.size() != 2) {
        return error("must have exactly two variable names", {"TCL", "SYNTAX", "dict", kNames[row]});
    }
    loop.dict = TRY(toDict(dict));
    if (kind != DictLoopKind::For) loop.kept = makeRef<DictRep>();
    return interp.start(runDictLoop(interp, std::move(loop)));
}

}  // namespace

Started dictForCommand(Interp& interp, Args args) {
    return startDictLoop(interp, DictLoopKind::For, args[1], args[2], args[3]);
}

Started dictMapCommand(Interp& interp, Args args) {
    return startDictLoop(interp, DictLoopKind::Map, args[1], args[2], args[3]);
}

Started dictFilterByScript(Interp& interp, Args args) {
    if (args.size() != 5) {
        return wrongArgs(interp, args, 1, "dictionary script {keyVarName valueVarName} filterScript");
    }
    return startDictLoop(interp, DictLoopKind::Filter, args[3], args[1], args[4]);
}

}  // namespace feather::core
