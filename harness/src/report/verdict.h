#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace tclconform {

enum class Verdict : std::uint8_t { Match, Diverge, Skipped, Inconclusive };

// How a case diverges: the first of these that applies.
enum class Kind : std::uint8_t {
    Crash,
    Timeout,
    Limit,
    Missing,
    Code,
    Result,
    Message,
    ErrorCode,
    ErrorInfo,
    Output,
    Expectation,  // the answers agree, but the case passes on one side only
    Stopped,      // they agree, but an earlier error ends the subject's run of the file under tcltest
    Extra,        // only the subject has the case
    Blocked,      // they agree only because `catch` swallowed a missing command
};

enum class Side : std::uint8_t { Reference, Subject };

// Where an engine's observations come from.
enum class Origin : std::uint8_t { Live, Recorded, Expected };

// The words that reports use.
std::string_view nameOf(Verdict verdict);
std::string_view nameOf(Kind kind);
std::string_view nameOf(Side side);
std::string_view nameOf(Origin origin);
std::optional<Verdict> verdictNamed(std::string_view name);
std::optional<Kind> kindNamed(std::string_view name);
std::optional<Side> sideNamed(std::string_view name);
std::optional<Origin> originNamed(std::string_view name);

}  // namespace tclconform
