// The inliners of built-ins. inline_table.cpp says which command each is for.
#pragma once

#include "vm/compiler/compiler.h"

namespace feather::core {

bool inlineSet(Compiler& compiler, const Call& call);
bool inlineIncr(Compiler& compiler, const Call& call);
bool inlineAppend(Compiler& compiler, const Call& call);
bool inlineLappend(Compiler& compiler, const Call& call);
bool inlineUnset(Compiler& compiler, const Call& call);
bool inlineInfoExists(Compiler& compiler, const Call& call);
bool inlineLset(Compiler& compiler, const Call& call);
bool inlineLassign(Compiler& compiler, const Call& call);
bool inlineUpvar(Compiler& compiler, const Call& call);
bool inlineGlobal(Compiler& compiler, const Call& call);
bool inlineVariable(Compiler& compiler, const Call& call);
bool inlineDictWith(Compiler& compiler, const Call& call);
bool inlineDictUpdate(Compiler& compiler, const Call& call);
// For a built-in that is called, and whose first argument names a variable.
bool inlineWithVariable(Compiler& compiler, const Call& call);
// Only gives slots to the local names of `namespace upvar`, and leaves the call to be made.
bool inlineNamespaceUpvar(Compiler& compiler, const Call& call);

bool inlineIf(Compiler& compiler, const Call& call);
bool inlineSwitch(Compiler& compiler, const Call& call);
bool inlineWhile(Compiler& compiler, const Call& call);
bool inlineFor(Compiler& compiler, const Call& call);
bool inlineForeach(Compiler& compiler, const Call& call);
bool inlineLmap(Compiler& compiler, const Call& call);
bool inlineDictFor(Compiler& compiler, const Call& call);
bool inlineDictMap(Compiler& compiler, const Call& call);
bool inlineBreak(Compiler& compiler, const Call& call);
bool inlineContinue(Compiler& compiler, const Call& call);

bool inlineReturn(Compiler& compiler, const Call& call);
bool inlineTailcall(Compiler& compiler, const Call& call);
bool inlineCatch(Compiler& compiler, const Call& call);
bool inlineTry(Compiler& compiler, const Call& call);
bool inlineSubst(Compiler& compiler, const Call& call);

// The names in a constant list, if each of them can have a slot.
std::optional<std::vector<std::string>> slotNamesIn(Compiler& compiler, const Token& list);

}  // namespace feather::core
