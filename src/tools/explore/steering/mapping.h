/* The applications of `map` become the operands of one call, so that they can take any order; the
 * prelude's nested calls of cons could give only 2^(n-1) of the n!.
 *
 * Nor does the report say when `map` reads its lists. So if an application changes them, the call is
 * cut short, each changed cell that could have been read already is a question, and a new call takes
 * the elements that are left. By default no cell was read before the prelude's `map` would.
 * A new call also takes over when an application returns again, since the rest may then go in
 * another order. */
#pragma once

#include "tools/explore/steering/steering.h"

/* Replaces the step if it applies the library's `map` to arguments that have no fault. */
void steer_map(Steering *steering, CommandCont *theta);

/* A built-in procedure is about to change the object. */
void note_pair_write(Steering *steering, Value object);

bool is_mapped_application(const Exp *exp);

/* The step returns from one. Replaces it if the call must be cut short. */
void end_mapped_application(Steering *steering, CommandCont *theta);

/* The procedure that such a call applies, or NO_VALUE if it is another call. */
Value mapped_procedure(const CallExp *call);

/* Which element, counting from 1, an operand of such a call is for. */
size_t mapped_element(const Exp *operand);
