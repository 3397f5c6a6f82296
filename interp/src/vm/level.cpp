#include "vm/level.h"

#include "value/number.h"
#include "value/text.h"

namespace feather::core {

namespace {

bool isInteger(const Value& word) {
    return numberKind(word) == NumberKind::Int || numberKind(word) == NumberKind::Big;
}

Level checkedLevel(Level::Kind kind, const Value& number) {
    const bool isInRange =
        numberKind(number) == NumberKind::Int && knownInt(number) >= 0 && knownInt(number) <= INT32_MAX;
    return isInRange ? Level{kind, static_cast<int>(knownInt(number))} : Level{Level::Kind::Bad};
}

}  // namespace

Level parseLevel(const Value& word) {
    if (isInteger(word)) return checkedLevel(Level::Kind::Relative, word);
    if (!word.str().starts_with('#')) return {Level::Kind::NotALevel};
    return checkedLevel(Level::Kind::Absolute, word.str().substr(1));
}

Failure badLevel(const Value& word) {
    return error(cat("bad level \"", word, '"'), {"TCL", "LOOKUP", "LEVEL", word});
}

}  // namespace feather::core
