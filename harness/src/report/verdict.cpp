#include "report/verdict.h"

#include "support/names.h"

namespace tclconform {
namespace {

constexpr std::array<std::string_view, 4> kVerdictNames = {"match", "diverge", "skipped", "inconclusive"};
constexpr std::array<std::string_view, 14> kKindNames = {
    "crash",     "timeout",   "limit",  "missing",     "code",    "result", "message",
    "errorcode", "errorinfo", "output", "expectation", "stopped", "extra",  "blocked"};
constexpr std::array<std::string_view, 2> kSideNames = {"reference", "subject"};
constexpr std::array<std::string_view, 3> kOriginNames = {"live", "recorded", "expected"};

}  // namespace

std::string_view nameOf(Verdict verdict) {
    return kVerdictNames[static_cast<std::size_t>(verdict)];
}

std::optional<Verdict> verdictNamed(std::string_view name) {
    return enumeratorNamed<Verdict>(kVerdictNames, name);
}

std::string_view nameOf(Kind kind) {
    return kKindNames[static_cast<std::size_t>(kind)];
}

std::optional<Kind> kindNamed(std::string_view name) {
    return enumeratorNamed<Kind>(kKindNames, name);
}

std::string_view nameOf(Side side) {
    return kSideNames[static_cast<std::size_t>(side)];
}

std::optional<Side> sideNamed(std::string_view name) {
    return enumeratorNamed<Side>(kSideNames, name);
}

std::string_view nameOf(Origin origin) {
    return kOriginNames[static_cast<std::size_t>(origin)];
}

std::optional<Origin> originNamed(std::string_view name) {
    return enumeratorNamed<Origin>(kOriginNames, name);
}

}  // namespace tclconform
