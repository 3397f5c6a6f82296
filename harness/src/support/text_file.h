// The one place that decodes the files that people write: tests, configuration, baselines and reports.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "support/error.h"

namespace tclconform {

// Throws Error, naming the file and the cause.
std::string readBytes(const std::filesystem::path& path);

// A file is in a code page that nobody has named.
class UnnamedEncoding : public Error {
public:
    using Error::Error;
};

// Gives UTF-8 with "\n" line ends and no byte-order mark, from UTF-8, UTF-16 or UTF-32 with any line ends.
// Other bytes are read in `legacyEncoding` (a name of Tcl's or of iconv's). A code page cannot be told from
// its bytes, so without one they are refused with an UnnamedEncoding that names `fileName` and the line.
std::string decodeText(std::string bytes, std::string_view fileName, const std::string& legacyEncoding = {});

std::string readTextFile(const std::filesystem::path& path, const std::string& legacyEncoding = {});

// Whether a file that begins with these bytes (four are enough) is in UTF-16 or UTF-32.
bool startsWideText(std::string_view bytes);

}  // namespace tclconform
