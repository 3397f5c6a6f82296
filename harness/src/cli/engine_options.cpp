#include "cli/engine_options.h"

#include <sstream>

#include "support/error.h"
#include "support/text.h"

namespace tclconform {
namespace {

Fields parseFields(const std::string& list) {
    std::vector<std::string> names;
    std::istringstream stream(list + ",");
    for (std::string name; std::getline(stream, name, ',');) names.emplace_back(trimmed(name));
    return Fields::fromNames(names);
}

}  // namespace

void EngineOptions::declareSides(Usage& usage) {
    usage.option("--subject", "ENGINE", subject, "The interpreter under test (default: feather)");
    usage.option("--reference", "ENGINE", reference, "The one that is right (default: tcl9)");
}

void EngineOptions::declareComparison(Usage& usage) {
    declareSides(usage);
    usage.option("--compare", "FIELDS", compare,
                 "A choice of code,result,value,errorcode,errorinfo,output (default: all but errorinfo)");
}

void EngineOptions::declareExecution(Usage& usage) {
    usage.option("--timeout", "SECONDS", timeout, "The time that one case may take (default: 10)");
    usage.option("-j,--jobs", "N", jobs, "How many engines run at once (default: one per processor)");
    usage.option("--constraint", "NAME", constraints, "Take this constraint to be true; may be repeated");
    declareConfig(usage);
}

void EngineOptions::declareConfig(Usage& usage) {
    usage.option("--config", "FILE", configFile, "The configuration (default: the nearest tclconform.toml)");
}

RunOptions EngineOptions::runOptions(const Config& config) const {
    RunOptions options(config);
    if (compare) options.selection.compare = parseFields(*compare);
    if (timeout && *timeout <= 0) throw Error("--timeout: must be more than 0");
    if (timeout) options.limits.timeoutSeconds = *timeout;
    options.jobs = jobs;
    options.selection.constraints = constraints;
    options.selection.setup = setup.over(config.setup);
    return options;
}

EnginePtr EngineOptions::openSubject(const Config& config) const {
    return openEngine(subject.value_or("feather"), config);
}

EnginePtr EngineOptions::openReference(const Config& config) const {
    return openEngine(reference.value_or("tcl9"), config);
}

EnginePtr requireLive(EnginePtr engine) {
    if (engine->info().source == Origin::Live) return engine;
    throw Error("the engine \"" + engine->info().name + "\" cannot run new scripts: this needs a live one");
}

}  // namespace tclconform
