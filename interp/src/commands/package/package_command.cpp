// package
#include <algorithm>

#include "commands/builtins.h"
#include "commands/package/registry.h"
#include "commands/package/version.h"
#include "value/keyword.h"
#include "value/text.h"

namespace feather::core {
namespace {

// Each function below takes the whole command, so its own operands start at args[2].

constexpr std::string_view kRequireUsage = "?-exact? package ?requirement ...?";

Outcome packageFiles(Interp& interp, Args args) {
    const Package* package = packagesOf(interp).find(args[2]);
    return package != nullptr ? makeList(package->files) : Value();
}

Outcome packageForget(Interp& interp, Args args) {
    for (const Value& name : args.subspan(2)) packagesOf(interp).packages.erase(std::string(name.str()));
    return {};
}

Outcome packageIfNeeded(Interp& interp, Args args) {
    TRY(checkVersion(args[3].str()));
    std::vector<Package::Offer>& offers = packagesOf(interp).ensure(args[2]).offers;
    const auto offer = std::find_if(offers.begin(), offers.end(), [&](const Package::Offer& each) {
        return compareVersions(each.version.str(), args[3].str()) == 0;
    });
    if (args.size() == 4) return offer != offers.end() ? offer->script : Value();
    if (offer != offers.end()) {
        offer->script = args[4];
    } else {
        offers.push_back({args[3], args[4]});
    }
    return {};
}

Outcome packageNames(Interp& interp, Args /*args*/) {
    ListBuilder names;
    for (const auto& [name, package] : packagesOf(interp).packages) {
        if (package.provided.exists() || !package.offers.empty()) names.push(name);
    }
    return names.finish();
}

Outcome packagePrefer(Interp& interp, Args args) {
    static constexpr std::string_view kPreferences[] = {"latest", "stable"};
    bool& prefersLatest = packagesOf(interp).prefersLatest;
    if (args.size() == 3 && TRY(toKeyword(args[2], kPreferences, "preference")) == 0) prefersLatest = true;
    return kPreferences[prefersLatest ? 0 : 1];
}

Started packageRequire(Interp& interp, Args args) {
    if (!args[2].is("-exact")) {
        TRY(checkRequirements(args.subspan(3)));
        return startRequire(interp, args[2], TRY(toList(makeList(args.subspan(3)))));
    }
    if (args.size() != 5) return wrongArgs(interp, args, 2, kRequireUsage);
    TRY(checkVersion(args[4].str()));
    const Value range = cat(args[4], '-', args[4]);
    return startRequire(interp, args[3], TRY(toList(range)));
}

Started packagePresent(Interp& interp, Args args) {
    const bool isExact = args[2].is("-exact");
    if (isExact && args.size() != 5) return wrongArgs(interp, args, 2, kRequireUsage);
    const Value& name = args[isExact ? 3 : 2];
    const Args requirements = args.subspan(isExact ? 4 : 3);
    const Package* package = packagesOf(interp).find(name);
    if (package != nullptr && package->provided.exists()) return packageRequire(interp, args);

    TRY(isExact ? checkVersion(args[4].str()) : checkRequirements(requirements));
    const bool showsVersion = !requirements.empty() && checkVersion(requirements[0].str()).ok();
    return error(cat("package ", name, showsVersion ? cat(' ', requirements[0]) : "", " is not present"),
                 {"TCL", "LOOKUP", "PACKAGE", name});
}

Outcome packageProvide(Interp& interp, Args args) {
    Value& provided = packagesOf(interp).ensure(args[2]).provided;
    if (args.size() == 3) return provided.exists() ? provided : Value();
    TRY(checkVersion(args[3].str()));
    if (provided.isNone()) provided = args[3];
    if (compareVersions(provided.str(), args[3].str()) == 0) return {};
    return error(
        cat("conflicting versions provided for package \"", args[2], "\": ", provided, ", then ", args[3]),
        {"TCL", "PACKAGE", "VERSIONCONFLICT"});
}

Outcome packageUnknown(Interp& interp, Args args) {
    if (args.size() == 2) return packagesOf(interp).unknownHandler;
    packagesOf(interp).unknownHandler = args[2];
    return {};
}

Outcome packageCompare(Interp& /*interp*/, Args args) {
    TRY(checkVersion(args[2].str()));
    TRY(checkVersion(args[3].str()));
    return compareVersions(args[2].str(), args[3].str());
}

Outcome packageVersions(Interp& interp, Args args) {
    ListBuilder versions;
    if (const Package* package = packagesOf(interp).find(args[2])) {
        for (const Package::Offer& offer : package->offers) versions.push(offer.version);
    }
    return versions.finish();
}

Outcome packageSatisfies(Interp& interp, Args args) {
    TRY(checkVersion(args[2].str()));
    TRY(checkRequirements(args.subspan(3)));
    return satisfiesAny(args[2].str(), args.subspan(3)) ||
           passesForRequiredTcl(interp, args[2], args.subspan(3));
}

constexpr Builtin kPackageOptions[] = {
    {"files", 1, 1, "package", packageFiles},
    {"forget", 0, kAnyCount, "?package ...?", packageForget},
    {"ifneeded", 2, 3, "package version ?script?", packageIfNeeded},
    {"names", 0, 0, "", packageNames},
    {"prefer", 0, 1, "?latest|stable?", packagePrefer},
    {"present", 1, kAnyCount, kRequireUsage, packagePresent},
    {"provide", 1, 2, "package ?version?", packageProvide},
    {"require", 1, kAnyCount, kRequireUsage, packageRequire},
    {"unknown", 0, 1, "?command?", packageUnknown},
    {"vcompare", 2, 2, "version1 version2", packageCompare},
    {"versions", 1, 1, "package", packageVersions},
    {"vsatisfies", 2, kAnyCount, "version ?requirement ...?", packageSatisfies},
};

Started packageCommand(Interp& interp, Args args) {
    std::array<std::string_view, std::size(kPackageOptions)> names;
    for (size_t i = 0; i < names.size(); ++i) names[i] = kPackageOptions[i].name;
    const Builtin& option = kPackageOptions[TRY(toKeyword(args[1], names))];
    if (option.accepts(args.size() - 2)) return option.run(interp, args);
    return wrongArgs(interp, args, 1, cat(option.name, option.usage.empty() ? "" : " ", option.usage));
}

constexpr Builtin kPackageCommand[] = {{"package", 1, kAnyCount, "option ?arg ...?", packageCommand}};

}  // namespace

void definePackageCommand(Interp& interp) {
    defineCommands(interp, kPackageCommand);
}

}  // namespace feather::core
