/* Promises (R5RS 6.4), for tools that look inside values. */
#pragma once

#include "semantics/value.h"

/* The pair (#f . thunk) or (#t . value) that a promise seals, or NO_VALUE for any other value. */
Value state_of_promise(Value value);
