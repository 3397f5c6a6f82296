// The part of the library that all of the shell uses, under the shell's own namespace.
#pragma once

#include "value/keyword.h"
#include "value/list.h"
#include "value/number.h"
#include "value/text.h"
#include "vm/interp.h"

namespace feather::shell {

using namespace core;

}  // namespace feather::shell
