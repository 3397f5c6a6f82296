// `dict with` and `dict update`, for when they are not compiled in place.
#include "commands/dict/commands.h"
#include "scope/dict_bindings.h"

namespace feather::core {

namespace {

// The entries are written back however the script ended.
Task runWithBindings(Interp& interp, Ref<DictBindings> bindings, Value body, const char* context) {
    Outcome outcome = co_await interp.startScript(body);
    if (!outcome.ok() && outcome.abrupt().isUncatchable) co_return outcome;
    if (outcome.status() == kError) outcome.abrupt().note(context);
    CO_CHECK(bindings->writeBack());
    co_return outcome;
}

}  // namespace

Outcome dictWithCommand(Interp& interp, Args args) {
    auto bindings = makeRef<DictBindings>(interp, false);
    TRY(bindings->bindAll(args.subspan(1, args.size() - 2)));
    return interp.start(runWithBindings(interp, std::move(bindings), args.back(), "(body of \"dict with\")"));
}

Outcome dictUpdateCommand(Interp& interp, Args args) {
    if (args.size() % 2 == 0) return wrongArgs(interp, args, 1, kDictUpdateUsage);
    auto bindings = makeRef<DictBindings>(interp, false);
    TRY(bindings->bindPairs(args.subspan(1, args.size() - 2)));
    return interp.start(
        runWithBindings(interp, std::move(bindings), args.back(), "(body of \"dict update\")"));
}

}  // namespace feather::core
