/* What the clauses call when their own case does not apply. Each returns where to go on, which may
 * be `leave_instruction`. */
#pragma once

#include "fused/run/closures.h"
#include "fused/run/frames.h"

/* A call under way: the procedure is in fp[0]. A step that turns it into another call returns
 * CALL_AGAIN. */
typedef struct Application {
    Value *fp;
    size_t count;
    const Exp *place;
} Application;

#define CALL_AGAIN ((Registers){NULL, NULL})

static inline Registers leave_for(CommandCont next)
{
    activation.next = next;
    return (Registers){NULL, &leave_instruction};
}

/* applicate, for the procedure in slot 0 of a new frame and the arguments after it. */
Registers call_in_general(Value *fp, size_t count, const Exp *place);

/* Enters a flat closure whose arguments are in the frame, the rest parameter's list included. */
Registers enter_closure(Value *fp);

/* Applies the primitive that an instruction unfolds to the first of these that it takes. */
Value apply_unfolded(Registers registers, Value first, Value second, Value third);

/* Has the literal machine apply the report's procedure that an instruction unfolds, which will go
 * wrong. */
Registers go_wrong_in_procedure(Registers registers, Value first, Value second);
Registers go_wrong_at_variable(Registers registers);
Registers stop_for_interrupt(Registers registers);
Registers go_to_recompiled_call(Registers registers);
