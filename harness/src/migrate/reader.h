// Reads files for the changes that their text can show, without running them.
#pragma once

#include "findings/findings.h"
#include "migrate/rules.h"

namespace tclconform::migrate {

struct Suspected {
    CodeFinding finding;
    Certainty certainty;
    int site;  // that shows whether the command ran; may be kNoSite
};

std::vector<Suspected> readFiles(const std::vector<const locate::SourceFile*>& files);

}  // namespace tclconform::migrate
