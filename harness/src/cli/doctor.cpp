#include "doctor/doctor.h"

#include <fmt/core.h>

#include <array>

#include "cli/command.h"
#include "cli/engine_options.h"
#include "cli/terminal.h"
#include "support/error.h"
#include "support/quoting.h"

namespace tclconform {
namespace {

std::string wayOfRunning(const Engine& engine) {
    if (!runsFiles(engine)) return "It runs one case in each process, and is compared on codes and results.";
    const std::string& tcltest = engine.info().tcltest;
    if (tcltest == kStandIn)
        return "It has no tcltest that the harness can watch, so it runs files under the stand-in.";
    return fmt::format("It runs files under its own tcltest {}.", tcltest);
}

void printCheckup(const Checkup& checkup) {
    constexpr std::array<std::string_view, 3> kWords = {"ok  ", "note", "FAIL"};
    constexpr std::array<Style, 3> kStyles = {Style::Green, Style::Yellow, Style::Red};
    const auto outcome = static_cast<std::size_t>(checkup.outcome);
    const std::string margin(8, ' ');
    fmt::print("  {}  {}{}\n", styled(kStyles[outcome], kWords[outcome]), checkup.subject,
               checkup.outcome == Checkup::Outcome::Fine ? "" : ": no");
    for (const std::string& text : {checkup.finding, checkup.advice}) {
        if (!text.empty()) fmt::print("{}| {}\n", margin, hanging(printable(text), margin + "| "));
    }
}

class DoctorCommand : public Command {
public:
    void declare(Usage& usage) override {
        usage.name = "doctor";
        usage.summary = "Check that an engine has what the harness needs, and say what to do if not";
        usage.examples = {"tclconform doctor ./my-tclsh", "tclconform doctor \"host:./my-host --strict\""};
        usage.positional("ENGINE", spelling_, "The engine, spelled as for --subject").required = true;
        usage.option("--timeout", "SECONDS", options_.timeout,
                     "The time that one check may take (default: 10)");
        usage.option("--config", "FILE", options_.configFile,
                     "The configuration (default: the nearest tclconform.toml)");
    }

    ExitStatus execute() override {
        Config config = loadConfig(options_.configFile);
        config.limits = options_.runOptions(config).limits;
        const EnginePtr engine = openEngine(spelling_, config);
        fmt::print("{}\n", printable(describeEngine(engine->info())));
        if (engine->info().source != Origin::Live) {
            fmt::print("It starts no program, so there is nothing more to check.\n");
            return ExitStatus::Success;
        }
        bool isFit = true;
        for (const Checkup& checkup : examineEngine(*engine, config.limits)) {
            printCheckup(checkup);
            isFit = isFit && checkup.outcome != Checkup::Outcome::Unfit;
        }
        if (!isFit) {
            fmt::print("It cannot be measured as it is.\n");
            return ExitStatus::Objection;
        }
        fmt::print("{}\nIt can be measured: tclconform run --subject {}\n", printable(wayOfRunning(*engine)),
                   printable(shellWord(engine->info().name)));
        return ExitStatus::Success;
    }

private:
    std::string spelling_;
    EngineOptions options_;
};

}  // namespace

std::unique_ptr<Command> makeDoctorCommand() {
    return std::make_unique<DoctorCommand>();
}

}  // namespace tclconform
