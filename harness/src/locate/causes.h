// What `tclconform locate` does with each workload.
#pragma once

#include "findings/findings.h"
#include "locate/sources.h"
#include "locate/workload.h"

namespace tclconform::locate {

// Adds the causes of the divergences, and those that have none, to findings whose engines are filled in.
void addCauses(Workload& workload, const std::vector<Divergence>& divergences, Sources& sources,
               Findings& findings);

}  // namespace tclconform::locate
