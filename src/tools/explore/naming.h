/* Numbers for what has no time of birth in a run: code, constants, top-level variables and the
 * world. Each run makes these afresh, but meets them in the same order, so runs agree on the numbers. */
#pragma once

#include "semantics/continuations.h"
#include "tools/explore/monitor.h"

/* Names the standard ports and the rest of the world's state. */
void name_world(Monitor *monitor);

/* Names a top-level form and all that it refers to. No call may be pending. */
void name_code(Monitor *monitor, const Exp *exp);

static inline const Closure *as_closure(Value value)
{
    const Behaviour *behaviour = is_procedure(value) ? as_procedure(value)->behaviour : NULL;
    return behaviour == &fixed_closure_behaviour || behaviour == &dotted_closure_behaviour
               ? (const Closure *)as_procedure(value)
               : NULL;
}

static inline bool is_data(Value value)
{
    return is_pair(value) || is_vector(value) || is_string(value);
}
