// Whether an engine can be measured, and if not, what to do about it. The verdict rests on small cases that
// go the way a run's do, since only that shows that a run would work. Where they fail on a shell, its
// commands are tried one by one without the driver, to say why.
#pragma once

#include <string>
#include <vector>

#include "engine/engine.h"

namespace tclconform {

struct Checkup {
    enum class Outcome {
        Fine,
        Limited,  // scores are true, but some cases cannot match
        Unfit,    // a score would be false
    };

    std::string subject;  // "returns a value"
    Outcome outcome = Outcome::Fine;
    std::string finding = {};  // what happened instead
    std::string advice = {};
};

// Of a live engine. It stops at a failure that would explain all the later ones.
std::vector<Checkup> examineEngine(const Engine& engine, const Limits& limits);

// Makes only the quick checks, and throws Error if one finds the engine unfit. Any that is not live passes.
void requireMeasurable(const Engine& engine, const Limits& limits);

}  // namespace tclconform
