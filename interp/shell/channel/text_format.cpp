#include "shell/channel/text_format.h"

namespace feather::shell {

Status TextFormat::setEncoding(std::string_view name) {
    if (name.empty() || name == "binary") {
        return error(cat("unknown encoding \"", name,
                         "\": No longer supported.\n"
                         "\tplease use either \"-translation binary\" or \"-encoding iso8859-1\""));
    }
    codec_ = TRY(openCodec(name));
    keepsBytes_ = encoding() == "iso8859-1";
    keepsAscii_ = keepsBytes_ || encoding() == "utf-8";

    // A second codec, since encoding may change the state of the first.
    std::string newline;
    if (!keepsAscii_) TRY(openCodec(name))->encode("\n", Profile::Strict, newline);
    const bool isWide = newline.find('\0') != std::string::npos;
    unitSize_ = isWide ? newline.size() : 1;
    lowByte_ = isWide ? newline.find('\n') : 0;
    return {};
}

void TextFormat::makeBinary() {
    static_cast<void>(setEncoding("iso8859-1"));
    endOfFile = '\0';
}

bool TextFormat::isBinary() const {
    return keepsBytes_ && endOfFile == '\0';
}

size_t TextFormat::findWide(std::string_view bytes, char character) const {
    std::string unit(unitSize_, '\0');
    unit[lowByte_] = character;
    size_t found = bytes.find(unit);
    while (found != std::string_view::npos && found % unitSize_ != 0) found = bytes.find(unit, found + 1);
    return found;
}

void dropFinalNewline(Value& text) {
    if (text.str().ends_with('\n')) text = text.str().substr(0, text.str().size() - 1);
}

}  // namespace feather::shell
