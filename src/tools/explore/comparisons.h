/* The built-in procedures that can tell #f from other values, and so test an unspecified one. */
#pragma once

#include "tools/explore/steering.h"

/* The result of applying a built-in procedure, if an unspecified value has a part in deciding it,
 * and otherwise NO_VALUE. It settles no more values than the result needs. */
Value compare_unspecified(Steering *steering, Value procedure, Values arguments);
