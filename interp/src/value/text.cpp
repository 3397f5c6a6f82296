#include "value/text.h"

namespace feather::core {

std::string abbreviate(std::string_view text, size_t limit) {
    size_t characters = 0;
    for (size_t offset = 0; offset < text.size(); ++offset) {
        const bool startsCharacter = (static_cast<unsigned char>(text[offset]) & 0xC0) != 0x80;
        if (startsCharacter && characters++ == limit) return cat(text.substr(0, offset), "...");
    }
    return std::string(text);
}

}  // namespace feather::core
