#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "cli/engine_options.h"
#include "cli/github_actions.h"
#include "cli/locate_output.h"
#include "cli/terminal.h"
#include "findings/catalogue.h"
#include "findings/formats.h"
#include "migrate/migration.h"
#include "report/answer_text.h"
#include "support/atomic_file.h"
#include "support/error.h"
#include "support/interrupt.h"

namespace tclconform {
namespace {

void printTcl9Change(const Tcl9Change& change) {
    fmt::print("{}: {}\n\n{}\n", styled(Style::Bold, change.id), change.title, change.advice);
    if (change.example.empty()) return;
    fmt::print("\nDiffers:\n    {}\n\nThe same on both:\n    {}\n", hanging(change.example, "    "),
               hanging(change.fix, "    "));
}

std::string describeUnrun(const Findings& findings, bool inFull) {
    std::map<std::string, std::vector<std::string>> byFile;
    std::size_t count = 0;
    for (const UnrunCode& code : findings.unrun) {
        if (code.procedure.empty()) continue;
        byFile[code.file].push_back(code.procedure);
        ++count;
    }
    if (count == 0) return "";
    constexpr std::size_t kFew = 5;
    std::string text = fmt::format("{} of {} did not run on both versions, and {} only read{}\n", count,
                                   counted(findings.procedures, "procedure"), count == 1 ? "was" : "were",
                                   inFull || byFile.size() <= kFew ? ":" : ". --verbose lists them.");
    if (!inFull && byFile.size() > kFew) return text;
    for (const auto& [file, names] : byFile) {
        const std::size_t shown = inFull ? names.size() : std::min(names.size(), kFew);
        text += "    " + printable(file) + ":";
        for (std::size_t i = 0; i < shown; ++i) text += (i > 0 ? ", " : " ") + printable(names[i]);
        text += shown < names.size() ? fmt::format(" and {} more\n", names.size() - shown) : "\n";
    }
    return text;
}

std::string describeHints(const Findings& findings) {
    std::map<std::string, int> counts;
    for (const CodeFinding& hint : findings.hints) ++counts[hint.change];
    std::string list;
    for (const auto& [change, count] : counts)
        list += fmt::format("{}{} {}", list.empty() ? "" : ", ", count, change);
    return list.empty() ? ""
                        : "Hints, which matter only for some values: " + list + ". --hints shows them.\n";
}

class MigrateCommand : public Command {
public:
    void declare(Usage& usage) override {
        usage.name = "migrate";
        usage.summary = "Say what a project must change for Tcl 9. This runs its code, unless --read-only";
        usage.examples = {"tclconform migrate .", "tclconform migrate lib/ --read-only --out findings.sarif",
                          "tclconform migrate . --baseline tcl9.json --update",
                          "tclconform migrate --explain octal"};
        usage.positional("PATH", paths_, "Files and folders (default: the working folder)");
        usage.option("--from", "ENGINE", from_, "The old version (default: tclsh8.6)");
        usage.option("--to", "ENGINE", to_, "The new version (default: tcl9)");
        usage.flag("--read-only", readOnly_, "Only read the code; needs no Tcl");
        usage.option("--no-run", "GLOB", options_.notRun,
                     "Read these files, and do not start them; may be repeated");
        usage.option("--exclude", "GLOB", excluded_, "Leave these files out; may be repeated");
        usage.flag("--hints", options_.hintsAreFindings, "Report every command that changes for some values");
        usage.flag("-v,--verbose", verbose_, "List every procedure that did not run");
        usage.option("--baseline", "FILE", baseline_, "Accept the findings that this file lists");
        usage.flag("--update", update_, "Write the baseline, to accept all of today's findings");
        files_.declare(usage, {".json", ".sarif", ".html"});
        usage.option("--explain", "CHANGE", explained_,
                     "Describe a change of Tcl 9, or list them with \"all\"");
        engines_.setup.declare(usage);
        engines_.declareExecution(usage);
    }

    ExitStatus execute() override {
        if (explained_) return explain(*explained_);
        if (paths_.empty()) paths_ = {"."};
        checkFiles();
        const Config config = loadConfig(engines_.configFile, paths_.front());
        locate::Sources sources;
        const migrate::Inventory inventory = migrate::takeInventory(paths_, excluded_, sources);
        options_.run = engines_.runOptions(config);
        if (!readOnly_) openEngines(config);
        Findings findings;
        {
            ProgressLine progress;
            options_.onProgress = [&](std::size_t done, std::size_t total, const std::string& name) {
                progress.show(done, total, name);
            };
            findings = migrate::migrateProject(inventory, options_, sources);
        }
        throwIfInterrupted();
        if (update_) writeFileAtomically(baseline_, findingsJson(findings));
        const std::size_t mended = baseline_.empty() ? 0 : acceptFindings(findings, baseline_);
        files_.write(findings);
        show(findings, mended);
        return update_ ? ExitStatus::Success : statusOf(findings);
    }

private:
    static ExitStatus explain(const std::string& id) {
        if (const Tcl9Change* change = tcl9ChangeNamed(id)) {
            printTcl9Change(*change);
        } else if (id == "all") {
            for (const Tcl9Change& each : tcl9Changes()) fmt::print("{:20}{}\n", each.id, each.title);
        } else {
            throw Error("no change is called \"" + id + "\": --explain all lists them");
        }
        return ExitStatus::Success;
    }

    // A file that is not a baseline is refused before anything runs, and is never overwritten.
    void checkFiles() const {
        if (update_ && baseline_.empty()) throw Error("--update needs --baseline FILE");
        files_.check(baseline_);
        if (baseline_.empty()) return;
        Findings none;
        if (exists(baseline_)) {
            acceptFindings(none, baseline_);
        } else if (!update_) {
            throw Error(baseline_.string() + ": there is no such baseline; --update writes it");
        }
    }

    void openEngines(const Config& config) {
        try {
            options_.from = openEngine(from_, config);
            options_.to = openEngine(to_, config);
        } catch (const Error& error) {
            throw Error(error.what() +
                        std::string("\nName the two versions with --from and --to, or give --read-only."));
        }
        for (const EnginePtr& engine : {options_.from, options_.to}) {
            if (!engine->commandLine())
                throw Error("the engine \"" + engine->info().name + "\" is not a shell");
        }
        if (options_.from->info().version == options_.to->info().version) {
            printWarning("--from and --to are both version " + options_.to->info().version);
        }
        fmt::print(
            stderr,
            "This executes the project's tests, packages and scripts on {} and {}, with your rights.\n"
            "What they write in the project is thrown away. To only read the code, give --read-only.\n",
            printable(nameAndVersion(options_.from->info())), printable(nameAndVersion(options_.to->info())));
    }

    void show(const Findings& findings, std::size_t mended) const {
        const WorkflowCommandPause pause;
        fmt::print("{}{}{}", describeFindings(findings), readOnly_ ? "" : describeUnrun(findings, verbose_),
                   describeHints(findings));
        if (mended > 0)
            fmt::print("The baseline has {} that went away; --update drops them.\n",
                       counted(mended, "finding"));
        fmt::print("{}. Read {}{}.\n", styled(Style::Bold, summaryOf(findings)),
                   counted(findings.files, "file"),
                   readOnly_ ? ", and ran nothing" : ", and compared " + counted(findings.cases, "case"));
    }

    std::vector<std::filesystem::path> paths_;
    std::string from_ = "tclsh8.6";
    std::string to_ = "tcl9";
    bool readOnly_ = false;
    bool verbose_ = false;
    bool update_ = false;
    std::vector<std::string> excluded_;
    std::filesystem::path baseline_;
    std::optional<std::string> explained_;
    migrate::MigrationOptions options_;
    EngineOptions engines_;
    FindingFiles files_;
};

}  // namespace

std::unique_ptr<Command> makeMigrateCommand() {
    return std::make_unique<MigrateCommand>();
}

}  // namespace tclconform
