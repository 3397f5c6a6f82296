// What `clock format` does, and the setting in which dates are written and read.
#pragma once

#include "shell/clock/calendar.h"
#include "shell/clock/locale.h"
#include "shell/clock/time_zone.h"

namespace feather::shell {

struct DateSetting {
    const TimeZone* zone = nullptr;
    Ref<const Locale> locale;
    // Whatever its manual says, Tcl 9 changes calendars in every locale when England did, in 1752.
    Calendar calendar{2361222};
    // The rest is for reading.
    int64_t base = 0;
    bool validates = true;
};

std::string formatDate(int64_t seconds, std::string_view format, const DateSetting& setting);

}  // namespace feather::shell
