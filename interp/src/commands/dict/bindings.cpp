// `dict with` and `dict update`, for when they are not compiled in place.
#include "commands/dict/commands.h"
#include "scope/dict_bindings.h"

namespace feather::core {

namespace {

// The entries are written back however the script ended.
Task runWithBindings(Interp& interp, Ref<DictBindings> bindings, Value body, bool isUpdate) {
    Outcome outcome = co_await interp.startScript(body);
    if (!outcome.ok() && outcome.abrupt().isUncatchable) co_return outcome;
    if (outcome.status() == kError)
        outcome.abrupt().note(isUpdate ? "(body of \"dict update\")" : "(body of \"dict with\")");
    CO_CHECK(bindings->writeBack());
    // Tcl's `dict update` lets the failure to read a variable that it did find replace the script's error
    // code.
    const Value& readCode = bindings->readErrorCode();
    if (isUpdate && outcome.status() == kError && readCode.exists() && readCode.is("TCL READ VARNAME"))
        outcome.abrupt().errorCode = readCode;
    co_return outcome;
}

}  // namespace

Started dictWithCommand(Interp& interp, Args args) {
    auto bindings = makeRef<DictBindings>(interp, false);
    TRY(bindings->bindAll(args.subspan(1, args.size() - 2)));
    return interp.start(runWithBindings(interp, std::move(bindings), args.back(), false));
}

Started dictUpdateCommand(Interp& interp, Args args) {
    if (args.size() % 2 == 0) return wrongArgs(interp, args, 1, kDictUpdateUsage);
    auto bindings = makeRef<DictBindings>(interp, false);
    TRY(bindings->bindPairs(args.subspan(1, args.size() - 2)));
    return interp.start(runWithBindings(interp, std::move(bindings), args.back(), true));
}

}  // namespace feather::core
