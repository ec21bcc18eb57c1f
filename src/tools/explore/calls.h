/* The life of a Call. When one ends, its parts are compared, and its Branch learns which of them
 * could affect one another. A function here may stop a redundant run by failing. */
#pragma once

#include "tools/explore/monitor.h"

void begin_call(Monitor *monitor, const CallExp *exp, Permutation permutation);

/* The current part of the innermost call has returned its value. */
void end_operand(Monitor *monitor);

/* All the parts have, with these values in the order of evaluation. κ awaits the call's value. */
void end_call(Monitor *monitor, Values values, const ExprCont *kappa);

/* Control goes to a continuation that was captured in that turn of that call, which may be NULL. */
void transfer_to(Monitor *monitor, Call *target, uint32_t turn);

void note_test(Monitor *monitor, Value unspecified, const Exp *test);
