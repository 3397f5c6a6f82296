// Gets both sides' answers for one file. An engine that cannot run files answers the cases of one that can.
#pragma once

#include "engine/engine.h"

namespace tclconform {

struct Engines {
    const Engine& reference;
    const Engine& subject;
    const Engine* lister;  // a third, for when the two cannot say what cases there are; may be null

    const Engine& on(Side side) const { return side == Side::Reference ? reference : subject; }
};

struct Answers {
    FileRun reference;
    FileRun subject;

    FileRun& on(Side side) { return side == Side::Reference ? reference : subject; }
};

Answers gatherAnswers(const Engines& engines, const Job& job);

}  // namespace tclconform
