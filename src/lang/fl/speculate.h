/* Cheap eagerness. A few primitives applied to values that are at hand cost less than the thunk that
 * would delay them, and cannot go wrong or loop, so it cannot be told that they were not delayed.
 * This keeps a loop's counters and sums from growing into chains of thunks. */
#pragma once

#include "lang/fl/emit.h"

typedef struct Speculation {
    Emitted code;     /* its `exp` is NULL if the node is not cheap */
    const Exp *guard; /* true when the code is safe to run; NULL if it always is */
} Speculation;

Speculation fl_speculate(Emitter site, const Node *node);
