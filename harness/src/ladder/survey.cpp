#include "ladder/survey.h"

#include <fmt/core.h>

#include <algorithm>
#include <mutex>
#include <set>

#include "os/bundle.h"
#include "os/parallel.h"
#include "support/digest.h"
#include "support/error.h"
#include "support/quoting.h"
#include "support/text.h"
#include "support/text_file.h"

namespace tclconform {
namespace {

std::filesystem::path measuringScript() {
    return bundledPath("ladder/measure.tcl");
}

std::string currentMethod() {
    return digestOf(readTextFile(measuringScript()));
}

// Cases of one name share an entry.
void addFacts(std::vector<std::string>& facts, const std::vector<std::string>& more) {
    std::set<std::string> all(facts.begin(), facts.end());
    all.insert(more.begin(), more.end());
    facts.assign(all.begin(), all.end());
}

// A busy machine must not pass for a change in Tcl.
bool isSteadyDivergence(const Case& item) {
    return item.verdict == Verdict::Diverge && !item.flaky && item.kind != Kind::Timeout &&
           item.kind != Kind::Missing;
}

}  // namespace

std::vector<std::string> outdatedFiles(const Measurements& measurements, const Suite& suite) {
    const bool sameMethod = measurements.method == currentMethod();
    std::vector<std::string> outdated;
    std::set<std::string_view> present;
    for (const SuiteFile& file : suite.files) {
        present.insert(file.name);
        const auto known = measurements.files.find(file.name);
        if (!sameMethod || known == measurements.files.end() || known->second.digest != file.digest)
            outdated.push_back(file.name);
    }
    Selection part;
    part.paths = suite.paths;
    for (const auto& entry : measurements.files) {
        if (part.selectsFile(entry.first) && !present.contains(entry.first)) outdated.push_back(entry.first);
    }
    return outdated;
}

Survey::Survey(EnginePtr reference, std::vector<EnginePtr> releases, RunOptions options)
    : reference_(std::move(reference)), releases_(std::move(releases)), options_(std::move(options)) {}

std::size_t Survey::update(Measurements& measurements, const Suite& suite, const Progress& progress) const {
    Measurements terms{currentMethod(), reference_->info().version, {}, {}};
    for (const EnginePtr& release : releases_) terms.releases[release->info().name] = release->info().version;
    if (terms.method != measurements.method || terms.reference != measurements.reference ||
        terms.releases != measurements.releases) {
        if (!suite.paths.empty() && !measurements.files.empty())
            throw Error(
                "the engines or the method have changed since the suite was measured: update all of it");
        measurements = std::move(terms);
    }
    for (const std::string& name : outdatedFiles(measurements, suite)) measurements.files.erase(name);
    std::vector<const SuiteFile*> due;
    for (const SuiteFile& file : suite.files) {
        if (!measurements.files.contains(file.name)) due.push_back(&file);
    }
    std::mutex mutex;
    std::size_t done = 0;
    forEachInParallel(due.size(), options_.jobs, [&](std::size_t i) {
        FileFacts facts = factsOf(suite.load(*due[i]));
        facts.digest = due[i]->digest;
        const std::lock_guard lock(mutex);
        measurements.files[due[i]->name] = std::move(facts);
        progress(++done, due.size());
    });
    return due.size();
}

FileFacts Survey::factsOf(const TestFile& file) const {
    FileFacts facts;
    std::vector<Case> cases;
    for (const EnginePtr& release : releases_) {
        cases = Runner(reference_, release, options_).runFile(file).cases;
        for (const Case& item : cases) {
            if (isSteadyDivergence(item))
                addFacts(facts.cases[item.name].changesIn, {release->info().version});
        }
    }
    if (releases_.empty())
        cases = Runner(reference_, openEngine("expected", Config()), options_).runFile(file).cases;

    std::vector<const Case*> runnable;
    std::vector<const Case*> others;
    for (const Case& item : cases)
        (item.reference && item.reference->completed() ? runnable : others).push_back(&item);
    for (const Case* item : measureNeeds(runnable, "measure", facts)) others.push_back(item);
    if (!measureNeeds(others, "guess", facts).empty()) {
        throw Error(fmt::format("{}: {} cannot measure its cases; that takes a Tcl 9", file.name,
                                reference_->info().name));
    }
    return facts;
}

// Gives the cases for which it failed.
std::vector<const Case*> Survey::measureNeeds(const std::vector<const Case*>& cases,
                                              std::string_view procedure, FileFacts& facts) const {
    if (cases.empty()) return {};
    std::string text = fmt::format("source {}\n", tclWord(measuringScript().string()));
    for (std::size_t i = 0; i < cases.size(); ++i) {
        const CaseSource& source = cases[i]->source;
        const std::string call = fmt::format("::needs::{} {} {} {}", procedure, tclWord(source.setup),
                                             tclWord(source.body), tclWord(source.cleanup));
        text += fmt::format("test {} {{}} -body {}\n", i, tclWord(call));
    }
    const TestFile file{"needs.test", text};
    const Selection everything;
    Job job{file, everything, options_.limits};
    job.describe = false;
    job.standIn = true;
    std::map<std::string, std::string> answers;
    for (CaseRun& item : reference_->observe(job).cases) {
        if (item.observation.completed() && item.observation.code == 0)
            answers[item.name] = std::move(item.observation.result);
    }
    std::vector<const Case*> failed;
    for (std::size_t i = 0; i < cases.size(); ++i) {
        const std::vector<std::string_view> lines = splitText(answers[std::to_string(i)], "\n");
        if (lines.size() != 2) {
            failed.push_back(cases[i]);
            continue;
        }
        CaseFacts& item = facts.cases[cases[i]->name];
        addFacts(item.needs, splitAtCommas(lines[0]));
        addFacts(item.wording, splitAtCommas(lines[1]));
    }
    return failed;
}

}  // namespace tclconform
