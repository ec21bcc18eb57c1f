/* The procedures of 7.2.4 that use their continuation, with that continuation on the stack.
 * Each takes a call that has been published and counted, whose arguments it will not go wrong on. */
#pragma once

#include "fused/run/calls.h"
#include "semantics/continuations.h"

extern const Behaviour root_escape_behaviour __attribute__((visibility("hidden")));

static inline bool is_escape(const Behaviour *behaviour)
{
    return behaviour == &root_escape_behaviour || behaviour == &escape_behaviour;
}

Registers return_arguments(Application *call);
Registers call_with_escape(Application *call);
Registers call_escape(Application *call);
Registers call_with_values(Application *call);
Registers call_with_winding(Application *call);

/* Each of these goes on with the frame of one Waiting, once that has its result. */
Registers resume_consumer(Value *fp);
Registers resume_entry(Value *fp);
Registers resume_exit(Value *fp);
Registers resume_return(Value *fp);
Registers resume_journey(Value *fp);

/* Applies the thunk in slot 0 for the frame that waits beneath it. */
Registers call_thunk(Value *fp);

/* Where the journey ends that κ, a frame in the heap, is waiting to go on with. */
const Point *destination_in_frame(const ExprCont *kappa);

/* As call_in_general, but sooner for the commonest throws and windings. */
Registers call_expecting_control(Value *fp, size_t count, const Exp *place);

/* Puts an escape in slot A, and goes on in the same frame, which is now the bottom one.
 * The escape returns to that frame at `waiting`, or if that is NULL, from it. */
Registers capture_in_place(Registers registers, const Site *waiting);

/* send ε κ, in place of the whole stack. */
Registers throw_value(const ExprCont *kappa, Value epsilon);
