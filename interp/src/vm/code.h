#pragma once

#include "value/result.h"

namespace feather::core {

struct SourceOrigin {
    Value file = Value::none();
    int line = 1;
};

class Code final : public RefCounted {};

}  // namespace feather::core
