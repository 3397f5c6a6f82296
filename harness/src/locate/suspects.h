// The second step of locating: among the closely watched sites, those that were given the same values on
// both sides, and themselves answered otherwise.
#pragma once

#include "locate/watcher.h"

namespace tclconform::locate {

struct Occurrence {
    std::string segment;
    Pair<const Event*> events;
};

// In the order in which they are tested.
enum class Suspicion : std::uint8_t {
    Ordinary,
    Version,  // it is meant to differ, and is a cause only where code draws the wrong conclusion
    Absence,  // a package was not found, which a check of the version may explain
    Setting,  // it describes the installation
};

struct Suspect {
    int site = 0;
    Suspicion suspicion = Suspicion::Ordinary;
    bool probes = false;         // it asks what the engine has, so code is expected to branch on it
    Side giver = Side::Subject;  // whose answer can be imposed on the other: the one that failed, if any
    std::vector<Occurrence> occurrences;
};

// In the order of their first occurrences.
std::vector<Suspect> findSuspects(const Pair<WatchedRun>& runs, const Sources& sources);

bool answersAlike(const Event& a, const Event& b);

}  // namespace tclconform::locate
