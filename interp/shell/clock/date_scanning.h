// `clock scan`, in the C library's present time zone. See toMoment() for `base` and `validates`.
#pragma once

#include "shell/core.h"

namespace feather::shell {

Result<int64_t> scanByFormat(const Value& text, std::string_view format, int64_t base, bool validates);
// Reads a date, a time, a zone, a weekday and distances such as "2 weeks ago", in any order.
Result<int64_t> scanFreeForm(const Value& text, int64_t base, bool validates);

}  // namespace feather::shell
