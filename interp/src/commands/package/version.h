// The version numbers of packages, such as 8.6.13 and 2.0b1, and requirements on them: 2, 2- and 2-3.
#pragma once

#include "value/result.h"

namespace feather::core {

Status checkVersion(std::string_view version);
Status checkRequirements(Args requirements);

// The rest is for text that has been checked.

// Negative, zero or positive.
int compareVersions(std::string_view left, std::string_view right);
// Whether it is neither an alpha nor a beta.
bool isStableVersion(std::string_view version);
// Whether it meets one of the requirements, or there are none.
bool satisfiesAny(std::string_view version, Args requirements);
// For messages: " 1.0 exactly 2.1".
std::string describeRequirements(Args requirements);

}  // namespace feather::core
