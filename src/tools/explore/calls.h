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

/* The part that has just returned ends the innermost call, and another call takes over the rest. */
void cut_call_short(Monitor *monitor);

/* A question gets a Branch once it has a consequence. */
void note_question(Monitor *monitor, Question *question);
void note_consequence(Monitor *monitor, Question *question);
