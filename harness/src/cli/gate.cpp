#include "cli/gating.h"
#include "cli/github_actions.h"
#include "report/report_file.h"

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
        const ReportHeader header = streamReport(
            report_, [&](Case&& item) { gating_.add(item); },
            [&](const ReportHeader& opening) { gating_.begin(opening); });
        const WorkflowCommandPause pause;
        return gating_.conclude(header);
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
