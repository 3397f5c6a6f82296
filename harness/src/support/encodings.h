#pragma once

#include <string>
#include <string_view>

namespace tclconform {

// `encoding` is a name that Tcl or iconv knows. Throws Error for any other, and, naming `fileName` and the
// line, for bytes that are not valid in it.
std::string convertToUtf8(std::string bytes, const std::string& encoding, std::string_view fileName);

}  // namespace tclconform
