#include "report/observation.h"

#include "support/error.h"
#include "support/names.h"

namespace tclconform {
namespace {

constexpr std::array<std::string_view, 6> kStatusNames = {"completed", "crash",   "timeout",
                                                          "limit",     "skipped", "missing"};
constexpr std::array<std::string_view, 5> kCodeNames = {"ok", "error", "return", "break", "continue"};
constexpr std::array<std::string_view, 5> kFieldNames = {"code", "result", "errorcode", "errorinfo",
                                                         "output"};
constexpr std::string_view kValueField = "value";
constexpr std::array kFieldMembers = {&Fields::code, &Fields::result, &Fields::errorCode, &Fields::errorInfo,
                                      &Fields::output};

}  // namespace

Observation Observation::unfinished(Status status, std::string detail) {
    Observation observation;
    observation.status = status;
    observation.detail = std::move(detail);
    return observation;
}

Fields Fields::fromNames(const std::vector<std::string>& names) {
    Fields fields{false, false, false, false, false};
    for (const std::string& name : names) {
        if (name == kValueField) {
            fields.wording = std::find(names.begin(), names.end(), "result") != names.end();
            fields.result = true;
            continue;
        }
        const auto index = enumeratorNamed<std::size_t>(kFieldNames, name);
        if (!index) {
            throw Error("unknown field \"" + name +
                        "\": choose from code, result, value, errorcode, errorinfo, output");
        }
        fields.*kFieldMembers[*index] = true;
    }
    return fields;
}

std::vector<std::string> Fields::names() const {
    std::vector<std::string> chosen;
    for (std::size_t i = 0; i < kFieldNames.size(); ++i) {
        if (this->*kFieldMembers[i])
            chosen.emplace_back(kFieldMembers[i] == &Fields::result && !wording ? kValueField
                                                                                : kFieldNames[i]);
    }
    return chosen;
}

std::string_view nameOf(Status status) {
    return kStatusNames[static_cast<std::size_t>(status)];
}

std::optional<Status> statusNamed(std::string_view name) {
    return enumeratorNamed<Status>(kStatusNames, name);
}

std::string codeName(int code) {
    const auto index = static_cast<std::size_t>(code);
    return index < kCodeNames.size() ? std::string(kCodeNames[index]) : "code " + std::to_string(code);
}

}  // namespace tclconform
