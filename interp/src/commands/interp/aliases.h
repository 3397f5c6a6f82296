// Aliases: commands that pass their arguments on to a command prefix, in any interpreter of the family.
//
// An alias is known by the name that it was created with, its token, even after it is renamed.
#pragma once

#include "vm/interp.h"

namespace feather::core {

// Gives the token.
Outcome createAlias(Interp& home, const Value& name, Interp& target, Args prefix);
Outcome deleteAlias(Interp& home, const Value& token);
// The prefix, or the empty string if there is no such alias.
Value describeAlias(Interp& home, const Value& token);
// What `interp target` gives.
Outcome aliasTarget(Interp& caller, const Value& path, const Value& token);
Value aliasTokens(Interp& home);

// For an interpreter that is about to be deleted.
void deleteAliasesInto(Interp& target);

}  // namespace feather::core
