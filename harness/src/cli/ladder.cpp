#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "cli/engine_options.h"
#include "cli/suite_options.h"
#include "cli/terminal.h"
#include "ladder/survey.h"
#include "ladder/tiers.h"
#include "support/error.h"
#include "support/interrupt.h"

namespace tclconform {
namespace {

// What the measurements say of the files that were asked for.
struct LadderCensus {
    std::map<int, std::size_t> casesByTier;
    std::map<std::string, std::size_t> casesByNeed;
    std::map<std::string, std::size_t> casesByRelease;

    LadderCensus(const Measurements& measurements, const Suite& suite) {
        std::map<std::string, int> tiers;
        for (const std::string& need : measurements.allNeeds()) tiers[need] = tierOfNeed(need);
        for (const SuiteFile& file : suite.files) {
            const auto facts = measurements.files.find(file.name);
            if (facts == measurements.files.end()) continue;
            for (const auto& [name, item] : facts->second.cases) {
                int tier = 1;
                for (const std::string& need : item.needs) {
                    ++casesByNeed[need];
                    tier = std::max(tier, tiers[need]);
                }
                ++casesByTier[tier];
                for (const std::string& release : item.changesIn) ++casesByRelease[release];
            }
        }
    }
};

void printTiers(const LadderCensus& census, const std::string& reference) {
    constexpr std::string_view kRow = "{:<40} {:>6} {:>7}\n";
    fmt::print(kRow, "tier", "cases", "in all");
    std::size_t total = 0;
    for (const auto& [tier, count] : census.casesByTier) {
        total += count;
        fmt::print(kRow, fmt::format("{} {}", tier, allTiers()[tier - 1].name), count, total);
    }
    for (const auto& [release, count] : census.casesByRelease)
        fmt::print("Tcl {} answers otherwise than {} in {}\n", printable(release), printable(reference),
                   counted(count, "case"));
}

void printNeedsByTier(const LadderCensus& census) {
    std::multimap<int, std::string> lines;
    for (const auto& [need, count] : census.casesByNeed)
        lines.emplace(tierOfNeed(need), fmt::format("{:>6}  {}", count, printable(need)));
    fmt::print("tier  cases  need\n");
    for (const auto& [tier, line] : lines) fmt::print("{:>4} {}\n", tier, line);
}

class LadderCommand : public Command {
public:
    void declare(Usage& usage) override {
        usage.name = "ladder";
        usage.summary = "Show the tiers of a suite, or measure what its cases need";
        usage.examples = {"tclconform ladder", "tclconform ladder --needs",
                          "tclconform ladder cases --update --release tcl9.0 --release tcl9.1"};
        suite_.declare(usage);
        usage.flag("--needs", needs_, "List each need, with its tier and its number of cases");
        usage.flag("--update", update_, "Measure the files that have changed, and write ladder.json");
        usage.flag("--check", check_, "Exit with 1 if a file has changed since it was measured");
        usage.option("--reference", "ENGINE", engines_.reference, "The Tcl 9 to measure on (default: tcl9)");
        usage.option("--release", "ENGINE", releases_,
                     "Mark the cases where this answers otherwise; may be repeated (default: as last time)");
        engines_.declareExecution(usage);
    }

    ExitStatus execute() override {
        if (update_ && check_) throw Error("--update and --check cannot be used together");
        if (!update_ && !releases_.empty()) throw Error("--release is for --update");
        const Config config = suite_.loadConfigFor(engines_.configFile);
        const Suite suite = suite_.find(config);
        std::optional<Measurements> measurements = readMeasurements(suite.root);
        if (update_) update(measurements ? *measurements : measurements.emplace(), suite, config);
        if (!measurements)
            throw Error(
                fmt::format("{}: there is no {}; --update makes it", suite.root.string(), kMeasurementsName));

        const std::vector<std::string> outdated = outdatedFiles(*measurements, suite);
        if (!outdated.empty()) {
            printWarning(
                fmt::format("{} is out of date for {}, such as {}; `tclconform ladder --update` mends that",
                            (suite.root / kMeasurementsName).string(), counted(outdated.size(), "file"),
                            outdated.front()));
        }
        const LadderCensus census(*measurements, suite);
        if (needs_) {
            printNeedsByTier(census);
        } else {
            printTiers(census, measurements->reference);
        }
        return check_ && !outdated.empty() ? ExitStatus::Objection : ExitStatus::Success;
    }

private:
    void update(Measurements& measurements, const Suite& suite, const Config& config) {
        if (releases_.empty()) {
            for (const auto& entry : measurements.releases) releases_.push_back(toBytes(entry.first));
        }
        std::vector<EnginePtr> releases;
        releases.reserve(releases_.size());
        for (const std::string& spelling : releases_)
            releases.push_back(requireLive(openEngine(spelling, config)));
        const Survey survey(requireLive(engines_.openReference(config)), std::move(releases),
                            engines_.runOptions(config));
        ProgressLine progress;
        const std::size_t measured = survey.update(
            measurements, suite,
            [&](std::size_t done, std::size_t total) { progress.show(done, total, "files measured"); });
        progress.erase();
        throwIfInterrupted();
        writeMeasurements(suite.root, measurements);
        fmt::print("Measured {}\n", counted(measured, "file"));
    }

    SuiteOptions suite_;
    EngineOptions engines_;
    std::vector<std::string> releases_;
    bool needs_ = false;
    bool update_ = false;
    bool check_ = false;
};

}  // namespace

std::unique_ptr<Command> makeLadderCommand() {
    return std::make_unique<LadderCommand>();
}

}  // namespace tclconform
