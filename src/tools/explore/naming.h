/* Numbers for what has no time of birth in a run: code, constants, top-level variables and the
 * world. Each run makes these afresh, but meets them in the same order, so runs agree on the numbers. */
#pragma once

#include "tools/explore/monitor.h"

/* Names the standard ports and the rest of the world's state. */
void name_world(Monitor *monitor);

/* Names a top-level form and all that it refers to. No call may be pending. */
void name_code(Monitor *monitor, const Exp *exp);

static inline bool is_data(Value value)
{
    return is_pair(value) || is_vector(value) || is_string(value);
}
