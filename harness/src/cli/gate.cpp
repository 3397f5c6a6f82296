#include "cli/gating.h"
#include "cli/github_actions.h"

namespace tclconform {
namespace {

class GateCommand : public Command {
public:
    void declare(Usage& usage) override {
        usage.name = "gate";
        usage.summary = "Hold a report against a baseline of known divergences";
        usage.examples = {"tclconform gate report.json --baseline baseline.json --update",
                          "tclconform gate report.json --baseline baseline.json --junit junit.xml"};
        usage.positional("REPORT", report_, "A report from run or merge").required = true;
        gating_.declare(usage, true);
    }

    ExitStatus execute() override {
        gating_.prepare(report_);
        const Results results = readResults(report_);
        const WorkflowCommandPause pause;
        return gating_.conclude(results);
    }

private:
    std::filesystem::path report_;
    Gating gating_;
};

}  // namespace

std::unique_ptr<Command> makeGateCommand() {
    return std::make_unique<GateCommand>();
}

}  // namespace tclconform
