/* The clauses for calls, returns and loops. */
#pragma once

#include "fused/run/clause.h"
#include "fused/run/clauses_variables.h"
#include "fused/run/control.h"
#include "semantics/primitive.h"

CLAUSE(jump)
{
    take_jump(r);
}

/* applicate of a loop, whose operands are in its parameters' slots and whose κ is the frame's. */
CLAUSE(loop)
{
    if (UNLIKELY(interrupt_requested)) {
        *r = stop_for_interrupt(*r);
    } else {
        take_jump(r);
    }
}

CLAUSE(far_jump)
{
    r->pc = r->pc->destination;
}

CLAUSE(recompile)
{
    *r = go_to_recompiled_call(*r);
}

/* applicate ε ε* κ = tievals ψ ε*, where ε is a closure with as many parameters as ε* has values.
 * They are in the slots of the new frame already. */
INLINE void enter(Registers *r, Value *fp, Value procedure, bool may_enter)
{
    int32_t key = r->pc->c;
    fp[0] = procedure;
    if (LIKELY(is_flat_closure(procedure) && (code_of(procedure)->key | (key & 1)) == key &&
               may_enter)) {
        *r = (Registers){fp, code_of(procedure)->entry};
    } else {
        *r = call_expecting_control(fp, (size_t)key >> 1, r->pc->site->exp);
    }
}

/* The continuation is this instruction, and the slots below the new frame. */
INLINE void call_procedure(Registers *r, Value procedure)
{
    Value *fp = r->fp + r->pc->a;
    fp[-1] = (Value)r->pc;
    enter(r, fp, procedure, fp <= stack_limit && !interrupt_requested);
}

/* The continuation is the frame's own, so the callee takes the frame over. */
INLINE void tail_call_procedure(Registers *r, Value procedure)
{
    Value *fp = r->fp;
    if (r->pc->a != 0) {
        const Value *from = fp + r->pc->a;
        size_t count = (size_t)r->pc->c >> 1;
        for (size_t slot = 1; slot <= count; slot++) {
            fp[slot] = from[slot];
        }
    }
    enter(r, fp, procedure, !interrupt_requested);
}

CLAUSE(call)
{
    call_procedure(r, B);
}

CLAUSE(call_global)
{
    call_procedure(r, r->pc->variable->cell);
}

CLAUSE(call_captured)
{
    call_procedure(r, captured_by(r->fp[0])[r->pc->b]);
}

CLAUSE(tail_call)
{
    tail_call_procedure(r, B);
}

CLAUSE(tail_call_global)
{
    tail_call_procedure(r, r->pc->variable->cell);
}

CLAUSE(tail_call_captured)
{
    tail_call_procedure(r, captured_by(r->fp[0])[r->pc->b]);
}

/* send ε κ, where κ is the frame's own. */
CLAUSE(return_slot)
{
    *r = return_from(r->fp, B);
}

CLAUSE(return_constant)
{
    *r = return_from(r->fp, K);
}

/* The escape of cwcc, to the frame's own κ, or to the return that the next instruction passes. */
CLAUSE(tail_capture)
{
    *r = capture_in_place(*r, NULL);
}

CLAUSE(capture)
{
    *r = capture_in_place(*r, r->pc[1].site);
}

/* It stands where the call of cwcc would, so the escape returns to the instruction after it. */
CLAUSE(pass_return)
{
    take_jump(r);
}

CLAUSE(call_thunk)
{
    *r = call_thunk(r->fp);
}

/* The continuations of cwv, dynamicwind and travelpath, which wait in frames of their own. */
CLAUSE(consume)
{
    *r = resume_consumer(r->fp);
}

CLAUSE(enter_extent)
{
    *r = resume_entry(r->fp);
}

CLAUSE(leave_extent)
{
    *r = resume_exit(r->fp);
}

CLAUSE(return_kept)
{
    *r = resume_return(r->fp);
}

CLAUSE(travel_on)
{
    *r = resume_journey(r->fp);
}

CLAUSE(underflow)
{
    *r = throw_value(activation.rest, r->fp[-1]);
}

/* applicate f ε* κ = send (f ε* σ) κ σ, for the primitive f in K and the `c` slots from B. */
CLAUSE(primitive)
{
    Machine *machine = activation.machine;
    const Primitive *primitive = (const Primitive *)as_procedure(K);
    publish(*r);
    machine->primitive = primitive;
    machine->current = r->pc->site->exp;
    result(r, primitive->function(machine, (size_t)r->pc->c, &B));
}
