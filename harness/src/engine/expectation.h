// A case's own expectations, outside tcltest.
#pragma once

#include "engine/engine.h"

namespace tclconform {

// Gives the case an answer that no driver has measured against its expectation, such as a host's, and
// measures it.
void adoptAnswer(CaseRun& item, Observation answer);

// The engine `expected`. A case may expect a pattern, or any of several codes, so its "answer" is made to
// fit: it is the other side's observation, with the part that fell short replaced.
class ExpectedEngine : public Engine {
public:
    explicit ExpectedEngine(std::string name) { identify({std::move(name), "", Origin::Expected}); }

    Terms terms() const override { return {false, false}; }
    FileRun answer(const Job& job, FileRun other) const override;
};

}  // namespace tclconform
