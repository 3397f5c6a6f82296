// Time zones: those of the system's database, through Abseil's copy of cctz; fixed offsets; and POSIX rules.
// A zone is loaded once, and lasts as long as the process.
#pragma once

#include <memory>
#include <optional>

#include "shell/core.h"

namespace feather::shell {

class TimeZone {
public:
    struct Offset {
        int64_t seconds = 0;    // east of Greenwich
        std::string_view name;  // empty if it is known by its number
    };
    struct Moment {
        int64_t seconds = 0;
        bool exists = true;  // not if summer time skips it; it is then taken as if the clock had not changed
    };

    virtual ~TimeZone() = default;
    virtual Offset offsetAt(int64_t seconds) const = 0;
    // A local time that comes twice means the first.
    Moment momentOf(int64_t localSeconds) const;
};

// The empty name stands for the zone of the process: TCL_TZ, TZ, or the system's.
Result<const TimeZone*> findTimeZone(std::string_view name);
const TimeZone& greenwich();
// Where the system's database is.
const char* timeZoneFolder();

// "+0130", with seconds only if there are some.
std::string formatOffset(int64_t seconds);
// "+01", "-0130", "+01:30:15". Takes it off the front of `text`.
std::optional<int64_t> takeOffset(std::string_view& text);

// Null if `text` is not a value of TZ such as "CET-1CEST,M3.5.0,M10.5.0/3".
std::unique_ptr<TimeZone> parsePosixZone(std::string_view text);

// The offset of an abbreviation that `clock scan` knows, such as "pst" or "z", in lower case.
struct AbbreviatedZone {
    std::string_view name;
    int minutes = 0;
    bool isSummer = false;
};
std::optional<AbbreviatedZone> findAbbreviatedZone(std::string_view name);

}  // namespace feather::shell
