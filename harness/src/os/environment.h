#pragma once

#include <map>
#include <string>

namespace tclconform {

using Environment = std::map<std::string, std::string>;

}  // namespace tclconform
