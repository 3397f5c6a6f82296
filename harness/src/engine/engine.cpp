#include "engine/engine.h"

#include <stdexcept>

namespace tclconform {

Attempt Engine::runFile(const TestFile&, const Selection&, const Plan&, const Limits&) const {
    throw std::logic_error(info_.name + " cannot run a file");
}

Observation Engine::runAlone(const CaseSource&, const Limits&) const {
    throw std::logic_error(info_.name + " cannot run a case alone");
}

}  // namespace tclconform
