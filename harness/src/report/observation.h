// What one engine did with one case. Engines produce observations, and `compare` judges a pair of them.
// Every string is valid UTF-8, in the sense of `toText` (support/text.h).
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tclconform {

enum class Status : std::uint8_t {
    Completed,
    Crash,    // the process died or exited
    Timeout,  // the case outlasted its time
    Limit,    // too much output or memory
    Skipped,  // by a constraint
    Missing,  // the engine never reached the case
};

inline constexpr int kTclError = 1;

struct Observation {
    Status status = Status::Completed;
    bool setupFailed = false;  // then the body did not run, and code and result are the setup's
    int code = 0;
    std::string result;  // an error's message is its result
    std::string errorCode;
    std::string errorInfo;
    std::string output;
    std::string errorOutput;
    std::optional<std::string> cleanupError;
    std::string detail;  // why the case did not complete, in words

    // The first of the case's own expectations that it fell short of: setup, code, result, errorcode, stdout
    // or stderr. They can be computed, so the two sides need not have the same.
    std::string unmet = {};
    std::string expected = {};  // what that part was to be

    static Observation unfinished(Status status, std::string detail);

    bool completed() const { return status == Status::Completed; }

    // It failed before it could show what it is about.
    bool brokeDown() const { return setupFailed || (code == kTclError && unmet == "code"); }
    bool operator==(const Observation&) const = default;
};

// Whether tcltest would say the same of both, and they have the same code.
inline bool sameOutcome(const Observation& a, const Observation& b) {
    return a.status == b.status && a.code == b.code && a.unmet.empty() == b.unmet.empty() &&
           a.cleanupError.has_value() == b.cleanupError.has_value();
}

// The parts of two observations that are compared.
struct Fields {
    bool code = true;
    bool result = true;
    bool errorCode = true;
    bool errorInfo = false;
    bool output = true;
    bool wording = true;  // without it, the field "value" stands in place of "result"

    // Throws Error for a name that is not a field's.
    static Fields fromNames(const std::vector<std::string>& names);
    std::vector<std::string> names() const;
    bool operator==(const Fields&) const = default;
};

std::string_view nameOf(Status status);
std::optional<Status> statusNamed(std::string_view name);

// "ok", "error", "return", "break", "continue", or "code 7".
std::string codeName(int code);

}  // namespace tclconform
