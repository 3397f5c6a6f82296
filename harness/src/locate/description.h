// From sites and events to what a person reads.
#pragma once

#include "findings/findings.h"
#include "locate/suspects.h"

namespace tclconform::locate {

// Relative to the working folder.
std::string shownPath(const std::filesystem::path& path);

// With its file, line and command, and whether a comment there accepts it.
CodeFinding findingAt(const SourceFile& file, Span command, const CodeScope& scope);

CodeFinding describe(const Sources& sources, const Occurrence& occurrence);

// A diverging case whose cause is not known, at its own line.
CodeFinding describe(const SourceFile* file, const std::filesystem::path& path, const Divergence& divergence,
                     const std::string& reason);

}  // namespace tclconform::locate
