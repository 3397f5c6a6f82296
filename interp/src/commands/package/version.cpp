#include "commands/package/version.h"

#include <algorithm>
#include <optional>

#include "value/alarm.h"
#include "value/text.h"

namespace feather::core {
namespace {

// The parts of a version, in a form that compares as they do. Numbers may be of any length.
struct VersionPart {
    int length = 0;  // of the digits; negative for the letters
    std::string_view digits;

    // NOLINTNEXTLINE(modernize-use-nullptr): it takes the 0 of a comparison for a pointer
    auto operator<=>(const VersionPart&) const = default;
};

// Takes the first part off a version. One that has run out goes on with zeros.
VersionPart takeVersionPart(std::string_view& version) {
    if (version.starts_with('.')) version.remove_prefix(1);
    if (version.starts_with('a') || version.starts_with('b')) {
        return {std::exchange(version, version.substr(1))[0] == 'a' ? -2 : -1, {}};
    }
    std::string_view digits = version.substr(0, version.find_first_of(".ab"));
    version.remove_prefix(digits.size());
    digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size()));
    return {static_cast<int>(digits.size()), digits};
}

struct VersionRange {
    std::string_view minimum;
    std::optional<std::string_view> maximum;  // empty if it has no bound; none if there is no dash
};

VersionRange toVersionRange(std::string_view requirement) {
    const size_t dash = requirement.find('-');
    if (dash == std::string_view::npos) return {requirement, std::nullopt};
    return {requirement.substr(0, dash), requirement.substr(dash + 1)};
}

// A bound stands for its first alpha, so that 2 admits 2a1 and 1-2 does not.
bool reachesBound(std::string_view version, std::string_view bound) {
    return compareVersions(version, cat(bound, "a0")) >= 0;
}

bool satisfiesRange(std::string_view version, VersionRange range) {
    if (range.maximum && !range.maximum->empty() && compareVersions(range.minimum, *range.maximum) == 0) {
        return compareVersions(version, range.minimum) == 0;
    }
    if (!reachesBound(version, range.minimum)) return false;
    if (!range.maximum) return takeVersionPart(version) == takeVersionPart(range.minimum);
    return range.maximum->empty() || !reachesBound(version, *range.maximum);
}

}  // namespace

Status checkVersion(std::string_view version) {
    pollLimits();
    bool isValid = true;
    bool needsDigit = true;
    bool hasLetter = false;
    for (const char character : version) {
        const bool isLetter = character == 'a' || character == 'b';
        const bool isDigit = character >= '0' && character <= '9';
        if (!isDigit && (needsDigit || (isLetter ? hasLetter : character != '.'))) isValid = false;
        hasLetter = hasLetter || isLetter;
        needsDigit = !isDigit;
    }
    if (isValid && !needsDigit) return {};
    return error(cat("expected version number but got \"", version, '"'), {"TCL", "VALUE", "VERSION"});
}

Status checkRequirements(Args requirements) {
    for (const Value& requirement : requirements) {
        const VersionRange range = toVersionRange(requirement.str());
        if (range.maximum && range.maximum->find('-') != std::string_view::npos) {
            return error(cat("expected versionMin-versionMax but got \"", requirement, '"'),
                         {"TCL", "VALUE", "VERSIONRANGE"});
        }
        TRY(checkVersion(range.minimum));
        if (range.maximum && !range.maximum->empty()) TRY(checkVersion(*range.maximum));
    }
    return {};
}

int compareVersions(std::string_view left, std::string_view right) {
    pollLimits();
    while (!left.empty() || !right.empty()) {
        const VersionPart leftPart = takeVersionPart(left);
        const VersionPart rightPart = takeVersionPart(right);
        if (leftPart != rightPart) return leftPart < rightPart ? -1 : 1;
    }
    return 0;
}

bool isStableVersion(std::string_view version) {
    return version.find_first_of("ab") == std::string_view::npos;
}

bool satisfiesAny(std::string_view version, Args requirements) {
    return requirements.empty() ||
           std::any_of(requirements.begin(), requirements.end(), [&](const Value& each) {
               return satisfiesRange(version, toVersionRange(each.str()));
           });
}

std::string describeRequirements(Args requirements) {
    std::string text;
    for (const Value& requirement : requirements) {
        const VersionRange range = toVersionRange(requirement.str());
        text += range.maximum == range.minimum ? cat(" exactly ", range.minimum) : cat(' ', requirement);
    }
    return text;
}

}  // namespace feather::core
