// The last step of locating. That a command answered otherwise does not make it the cause. So one side is
// run again with the other's answers imposed at that one site. A case that then ends as it did on the other
// side is caused there, and a later suspect that changes its answer too was only following.
#pragma once

#include "locate/suspects.h"

namespace tclconform::locate {

struct Conclusion {
    const Suspect* suspect;
    const Occurrence* example;
    std::vector<const Divergence*> causes;  // none: it differs, but no case was seen to depend on it
};

// `runs` are the detailed runs, made by `plan`. Only `steady` divergences, which watching has left as they
// were, can be put to the test. Suspects that only followed another are left out.
std::vector<Conclusion> testSuspects(Watcher& watcher, const WatchPlan& plan, const Pair<WatchedRun>& runs,
                                     const std::vector<Suspect>& suspects,
                                     const std::vector<Divergence>& divergences,
                                     const std::set<std::string>& steady);

// A case that is not there is Missing.
Observation answerFor(const AnswerMap& answers, const std::string& key);
bool endsAlike(const Observation& a, const Observation& b);

// The same, but -errorcode counts only if the divergence is in nothing else. It tells whether Tcl had
// compiled the failing command, and watching changes that.
bool endsAlikeFor(const Divergence& divergence, Observation a, const Observation& b);

}  // namespace tclconform::locate
