// A Markdown page per engine and command, which says in words what works, what does not, and what differs
// only in detail. Each shortfall comes with the shortest case that shows it.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "matrix/matrix.h"

namespace tclconform {

struct Page {
    std::filesystem::path path;  // "jimsh/upvar.md"; always inside the folder that it is put in
    std::string text;
};

// The last is an index, README.md.
std::vector<Page> matrixPages(const Matrix& matrix);

// Whether a divergence is in the wording of an error, its code or its trace, rather than in behaviour.
bool differsInDetail(const Case& divergence);

}  // namespace tclconform
