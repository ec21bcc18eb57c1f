/* The primitives that prelude/fl/runtime.scm needs. */
#pragma once

#include "semantics/primitive.h"

extern const Primitive fl_primitives[];
