// The level arguments of `upvar` and `uplevel`.
#pragma once

#include "scope/environment.h"

namespace feather::core {

struct Level {
    enum class Kind : uint8_t { Relative, Absolute, Bad, NotALevel };

    Kind kind = Kind::Relative;
    int number = 1;

    // The usual spelling of a relative or absolute level.
    std::string text() const { return (kind == Kind::Absolute ? "#" : "") + std::to_string(number); }
};

Level parseLevel(const Value& word);

// Null if there is no such frame. What is not a level stands for the default, 1.
inline Frame* findFrame(Environment& environment, Level level) {
    Frame* frame = environment.scope;
    int distance = level.kind == Level::Kind::Absolute ? frame->level - level.number : level.number;
    if (level.kind == Level::Kind::Bad || distance < 0 || distance > frame->level) return nullptr;
    if (distance == frame->level) return &environment.globalFrame();
    while (distance-- > 0) frame = frame->callerScope;
    return frame;
}

Failure badLevel(const Value& word);

}  // namespace feather::core
