#include "vm/level.h"

#include "value/number.h"
#include "value/text.h"

namespace feather::core {

namespace {

// Tcl reads a level as a C int, which accepts what fits either the signed or the unsigned type.
std::optional<int64_t> levelNumber(const Value& word) {
    if (numberKind(word) != NumberKind::Int) return std::nullopt;
    const int64_t number = knownInt(word);
    if (number < INT32_MIN || number > UINT32_MAX) return std::nullopt;
    return number;
}

Level checkedLevel(Level::Kind kind, std::optional<int64_t> number) {
    if (!number || *number < 0 || *number > INT32_MAX) return {Level::Kind::Bad};
    return {kind, static_cast<int>(*number)};
}

}  // namespace

Level parseLevel(const Value& word) {
    if (const std::optional<int64_t> number = levelNumber(word))
        return checkedLevel(Level::Kind::Relative, number);
    if (!word.str().starts_with('#')) return {Level::Kind::NotALevel};
    return checkedLevel(Level::Kind::Absolute, levelNumber(word.str().substr(1)));
}

Failure badLevel(const Value& word) {
    return error(cat("bad level \"", word, '"'), {"TCL", "LOOKUP", "LEVEL", word});
}

}  // namespace feather::core
