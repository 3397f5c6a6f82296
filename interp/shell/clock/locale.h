// The names and formats of dates in a locale. The root locale is built in. The others come from the
// catalogues of Tcl's library, and from what scripts have given msgcat for the namespace ::tcl::clock.
#pragma once

#include <map>
#include <vector>

#include "shell/core.h"

namespace feather::shell {

struct Locale : RefCounted {
    using Names = std::vector<std::string>;
    struct Era {
        int64_t start = 0;  // in local seconds
        std::string name;
        int64_t yearBefore = 0;
    };

    // Replaces the groups that stand for other formats, such as %x and %T.
    std::string expand(std::string_view format) const;

    Names shortWeekdays, weekdays;  // from Sunday
    Names shortMonths, months;
    Names halvesOfDay;  // morning first
    Names commonEras;   // BCE first
    Names numerals;
    std::vector<Era> eras;
    std::map<std::string, std::string, std::less<>> formats;  // by group, such as "Ex"
};

Result<Ref<const Locale>> findLocale(Interp& interp, const Value& name);
void forgetLocales(Interp& interp);

}  // namespace feather::shell
