/* R5RS 6.1 lets eqv? be true of two procedures unless they would behave differently. No program can
 * decide that, so they are tried on a few arguments, and all that the trials change is put back. */
#pragma once

#include "semantics/continuations.h"
#include "tools/explore/steering/steering.h"

typedef enum Likeness {
    LIKENESS_UNKNOWN, /* no trial came to a result */
    LIKENESS_ALIKE,   /* in every trial that did */
    LIKENESS_DIFFERENT,
} Likeness;

Likeness likeness_of(Steering *steering, Value one, Value other);

/* NULL unless a lambda expression made the value. */
const Closure *as_closure(Value value);
