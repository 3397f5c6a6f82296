// All of feather's embedding API.
#pragma once

#include "feather/error.h"
#include "feather/interpreter.h"
#include "feather/value.h"
