#include "commands/package/registry.h"

#include "commands/package/version.h"
#include "value/text.h"
#include "vm/completion.h"

namespace feather::core {
namespace {

Failure packageError(Value message, const char* kind) {
    return error(std::move(message), {"TCL", "PACKAGE", kind});
}

Value providedVersion(Interp& interp, const Value& name) {
    const Package* package = packagesOf(interp).find(name);
    return package != nullptr ? package->provided : Value::none();
}

// The newest offer that will do; a stable one before all others, unless the latest is preferred.
const Package::Offer* bestOffer(const Package& package, Args requirements, bool prefersLatest) {
    const Package::Offer* best = nullptr;
    bool isBestFavoured = false;
    for (const Package::Offer& offer : package.offers) {
        const std::string_view version = offer.version.str();
        if (!satisfiesAny(version, requirements)) continue;
        const bool isFavoured = prefersLatest || isStableVersion(version);
        const bool isBetter =
            best == nullptr ||
            (isFavoured == isBestFavoured ? compareVersions(version, best->version.str()) > 0 : isFavoured);
        if (!isBetter) continue;
        best = &offer;
        isBestFavoured = isFavoured;
    }
    return best;
}

Outcome judgeLoading(Outcome outcome, const Value& name, const Value& version, const Value& provided) {
    if (outcome.status() == kError) return outcome;
    const std::string lead = cat("attempt to provide package ", name, ' ', version, " failed: ");
    if (!outcome.ok()) return packageError(cat(lead, "bad return code: ", outcome.status()), "BADRESULT");
    if (provided.isNone())
        return packageError(cat(lead, "no version of package ", name, " provided"), "UNPROVIDED");
    if (compareVersions(provided.str(), version.str()) == 0) return {};
    return packageError(cat(lead, "package ", name, ' ', provided, " provided instead"), "WRONGPROVIDE");
}

Task loadOffer(Interp& interp, Value name, Package::Offer offer) {
    packagesOf(interp).ensure(name).loading = offer.version;
    packagesOf(interp).loading.push_back(name);
    const ScriptOptions atGlobalLevel{.scope = &interp.globalFrame()};
    Outcome outcome = co_await interp.startScript(offer.script, atGlobalLevel);

    PackageRegistry& registry = packagesOf(interp);
    std::erase_if(registry.loading, [&](const Value& each) { return each.equals(name); });
    Package& package = registry.ensure(name);
    package.loading = Value::none();
    outcome = judgeLoading(std::move(outcome), name, offer.version, package.provided);
    if (!outcome.ok()) {
        package.provided = Value::none();
        outcome.abrupt().note(cat("(\"package ifneeded ", name, ' ', offer.version, "\" script)"));
    }
    co_return outcome;
}

// Does nothing if the package is provided already, or no offer will do.
Started startBestOffer(Interp& interp, const Value& name, Args requirements) {
    PackageRegistry& registry = packagesOf(interp);
    const Package* package = registry.find(name);
    if (package == nullptr || package->provided.exists()) return {};
    if (package->loading.exists()) {
        return packageError(cat("circular package dependency: attempt to provide ", name, ' ',
                                package->loading, " requires ", name, describeRequirements(requirements)),
                            "CIRCULARITY");
    }
    const Package::Offer* offer = bestOffer(*package, requirements, registry.prefersLatest);
    return offer != nullptr ? interp.start(loadOffer(interp, name, *offer)) : Outcome();
}

Task askUnknownHandler(Interp& interp, Value name, List requirements) {
    const Value arguments = requirements.empty() ? Value("0-") : requirements.toValue();
    const Value script =
        cat(packagesOf(interp).unknownHandler, ' ', makeList(Args(&name, 1)), ' ', arguments);
    const ScriptOptions atGlobalLevel{.scope = &interp.globalFrame()};
    Outcome outcome = co_await interp.startScript(script, atGlobalLevel);
    if (outcome.ok()) co_return outcome;
    if (outcome.status() != kError)
        outcome = packageError(cat("bad return code: ", outcome.status()), "BADRESULT");
    outcome.abrupt().note("(\"package unknown\" script)");
    co_return outcome;
}

Outcome checkProvided(Interp& interp, const Value& name, Args requirements) {
    const Value provided = providedVersion(interp, name);
    if (provided.isNone()) {
        Failure failure =
            packageError(cat("can't find package ", name, describeRequirements(requirements)), "UNFOUND");
        if (const auto explain = packagesOf(interp).explainAbsence) explain(name, *failure);
        return failure;
    }
    if (satisfiesAny(provided.str(), requirements)) return provided;
    if ((name.is("Tcl") || name.is("tcl")) && passesForRequiredTcl(interp, provided, requirements))
        return provided;
    return packageError(cat("version conflict for package \"", name, "\": have ", provided, ", need",
                            describeRequirements(requirements)),
                        "VERSIONCONFLICT");
}

Task requirePackage(Interp& interp, Value name, List requirements) {
    Outcome outcome = co_await startBestOffer(interp, name, requirements);
    if (outcome.ok() && providedVersion(interp, name).isNone() &&
        !packagesOf(interp).unknownHandler.isEmpty()) {
        Task search = askUnknownHandler(interp, name, requirements);
        outcome = co_await interp.start(search);
        if (!outcome.ok()) co_return outcome;
        outcome = co_await startBestOffer(interp, name, requirements);
    }
    if (!outcome.ok()) co_return outcome;
    co_return checkProvided(interp, name, requirements);
}

}  // namespace

PackageRegistry::PackageRegistry() {
    for (const char* name : {"Tcl", "tcl"}) ensure(name).provided = "9.0.1";
    for (const char* name : {"TclOO", "tcl::oo"}) ensure(name).provided = "1.3.1";
    ensure("tcl::tommath").provided = "1.3.0";
}

Package* PackageRegistry::find(const Value& name) {
    const auto found = packages.find(name.str());
    return found != packages.end() ? &found->second : nullptr;
}

Started startRequire(Interp& interp, const Value& name, const List& requirements) {
    return interp.start(requirePackage(interp, name, requirements));
}

bool passesForRequiredTcl(Interp& interp, const Value& version, Args requirements) {
    if (!version.is("9.0.1")) return false;
    if (packagesOf(interp).passesForTcl8 && satisfiesAny("8.6.16", requirements)) return true;
    // The Safe Base sources the init.tcl of whichever Tcl 9.0 is installed, which insists on its own release.
    return interp.scriptPath.str().ends_with("/init.tcl") && requirements.size() == 1 &&
           requirements[0].str().starts_with("9.0.");
}

void notePackageFile(Interp& interp, const Value& path) {
    PackageRegistry& registry = packagesOf(interp);
    if (!registry.loading.empty()) registry.ensure(registry.loading.back()).files.push_back(path);
}

}  // namespace feather::core
