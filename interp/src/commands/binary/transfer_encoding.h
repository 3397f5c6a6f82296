// Bytes as printable text and back: hexadecimal, base64 and uuencode.
#pragma once

#include "value/result.h"

namespace feather::core {

struct LineWrapping {
    size_t length;  // of a line, in characters; 0 for no limit
    std::string_view separator;
};

// A lenient decoder skips white space, and for base64 any other foreign character too.
enum class Strictness : bool { Lenient, Strict };

std::string encodeHex(std::string_view bytes);
std::string encodeBase64(std::string_view bytes, LineWrapping wrapping);
// The length of a line is from 5 to 85.
std::string encodeUu(std::string_view bytes, LineWrapping wrapping);

Result<std::string> decodeHex(std::string_view text, Strictness strictness);
Result<std::string> decodeBase64(std::string_view text, Strictness strictness);
Result<std::string> decodeUu(std::string_view text, Strictness strictness);

}  // namespace feather::core
