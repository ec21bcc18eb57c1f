/* The primitives that prelude/slib needs. They are bound only under --slib. */
#pragma once

#include "semantics/primitive.h"

extern const Primitive slib_primitives[];
/* (system command) */
extern const Primitive shell_primitive;
