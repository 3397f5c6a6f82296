#include "report/merge.h"

#include <fmt/core.h>

#include "cli/case_text.h"
#include "cli/command.h"
#include "support/error.h"
#include "support/text.h"

namespace tclconform {
namespace {

class MergeCommand : public Command {
public:
    void declare(Usage& usage) override {
        usage.name = "merge";
        usage.summary = "Join the reports of a run's shards into one";
        usage.examples = {"tclconform merge shard-*.json --out report.json"};
        usage.positional("REPORT", shards_, "The report of every shard").required = true;
        usage.option("-o,--out", "FILE", out_, "Write the whole report here").required = true;
    }

    // Judging the cases is for `run` and `gate`: divergences do not make a merge fail.
    ExitStatus execute() override {
        const ReportHeader whole = mergeShards(shards_, out_);
        fmt::print("Merged {}\n{}\n", counted(shards_.size(), "shard"), describeSummary(whole.summary));
        if (whole.summary.judged() == 0) throw Error("no case was judged in any shard");
        return ExitStatus::Success;
    }

private:
    std::vector<std::filesystem::path> shards_;
    std::filesystem::path out_;
};

}  // namespace

std::unique_ptr<Command> makeMergeCommand() {
    return std::make_unique<MergeCommand>();
}

}  // namespace tclconform
