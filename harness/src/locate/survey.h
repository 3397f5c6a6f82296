// The first step of locating. Each side runs with every marker logged, and the logs are compared site by
// site, so it does not matter in what order the two sides did things. The sites that gave other values, or
// were left unfinished, are the ones to watch closely.
#pragma once

#include <set>

#include "locate/watcher.h"

namespace tclconform::locate {

struct Coverage {
    std::set<int> reached;    // sites that both sides began, in the same segment
    std::set<int> disturbed;  // those of them that one side finished less often

    void merge(const Coverage& other);
};

struct Shortlist {
    Windows windows;
    std::set<int> hot;
    Coverage coverage;
};

// `diverging` are the keys of the segments in which an error on both sides deserves a look too.
Shortlist compareSurveys(const Pair<WatchedRun>& runs, const std::set<const SourceFile*>& files,
                         const Sources& sources, const std::set<std::string>& diverging);

}  // namespace tclconform::locate
