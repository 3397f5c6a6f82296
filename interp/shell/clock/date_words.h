// The words of a date in free form: numbers, punctuation, and the English names that `clock scan` knows.
#pragma once

#include <vector>

#include "shell/core.h"

namespace feather::shell {

struct DateWord {
    enum class Kind : uint8_t {
        End,
        Unknown,
        Mark,  // the value is the character
        Number,
        Month,
        Weekday,
        Meridian,  // 1 after noon
        Zone,
        SummerZone,  // in seconds east of Greenwich
        Months,
        Days,
        Seconds,  // units; the value is how many
        Shift,    // "tomorrow" and its kin; the value is in days
        Ago,
        Dst,
        Epoch,
        Next,
        Stardate,
    };

    bool isMark(char character) const { return kind == Kind::Mark && value == character; }
    bool isUnit() const { return kind >= Kind::Months && kind <= Kind::Seconds; }

    Kind kind = Kind::End;
    int64_t value = 0;
    size_t start = 0;
    size_t length = 0;
    bool followsSpace = false;
};

// Comments in parentheses are left out. The last word is End.
std::vector<DateWord> splitDate(std::string_view text);

}  // namespace feather::shell
