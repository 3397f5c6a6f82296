// Not all code that is put together at run time is watched, so its error is first seen in the command that
// ran it. The error's trace still quotes the command that failed, and the user's files may hold that very
// text.
#pragma once

#include <set>

#include "findings/findings.h"
#include "locate/suspects.h"

namespace tclconform::locate {

// Moves `finding` to the failing command if just one place fits it, and otherwise adds that command's text.
void followErrorInwards(const std::set<const SourceFile*>& files, const Sources& sources,
                        const Occurrence& occurrence, CodeFinding& finding);

}  // namespace tclconform::locate
