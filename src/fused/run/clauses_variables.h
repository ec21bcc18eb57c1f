/* The clauses for constants, variables, assignments and lambda expressions. */
#pragma once

#include "fused/run/clause.h"

INLINE Value *captured_by(Value closure)
{
    return ((FlatClosure *)as_procedure(closure))->captured;
}

/* E[[K]] */
CLAUSE(constant)
{
    result(r, K);
}

/* E[[I]], for a variable of this frame that is never assigned. */
CLAUSE(move)
{
    result(r, B);
}

/* E[[I]], for such a variable of an outer frame, which the closure holds a copy of. */
CLAUSE(captured)
{
    result(r, captured_by(r->fp[0])[r->pc->c]);
}

/* hold α (single (λε. ε = undefined → wrong "undefined variable", send ε κ)) */
INLINE void hold_defined(Registers *r, Location alpha)
{
    Value epsilon = *alpha;
    if (UNLIKELY(epsilon == UNDEFINED)) {
        *r = go_wrong_at_variable(*r);
    } else {
        result(r, epsilon);
    }
}

CLAUSE(global)
{
    hold_defined(r, &r->pc->variable->cell);
}

CLAUSE(unbox)
{
    hold_defined(r, (Location)B);
}

CLAUSE(unbox_captured)
{
    hold_defined(r, (Location)captured_by(r->fp[0])[r->pc->c]);
}

/* One round of tievals, for a variable that is assigned. Its slot then holds the location. */
CLAUSE(box)
{
    if (has_free(r, 1)) {
        Location alpha = take_from_free_list(1);
        *alpha = B;
        result(r, (Value)alpha);
    }
}

/* assign (lookup ρ I) ε θ */
CLAUSE(set_global)
{
    r->pc->variable->cell = B;
    r->pc++;
}

CLAUSE(set_box)
{
    *(Location)B = C;
    r->pc++;
}

INLINE Value fill_closure(FlatClosure *closure, const Recipe *recipe, const Value *fp)
{
    closure->procedure.behaviour = &recipe->code->behaviour;
    for (size_t index = 0; index < recipe->count; index++) {
        int32_t source = recipe->sources[index];
        closure->captured[index] = source >= 0 ? fp[source] : captured_by(fp[0])[~source];
    }
    return procedure_value(&closure->procedure);
}

/* E[[(lambda ...)]], with ρ cut down to the variables that the body mentions. It takes `c` granules. */
CLAUSE(closure)
{
    size_t granules = (size_t)r->pc->c;
    if (has_free(r, granules)) {
        result(r, fill_closure(take_from_free_list(granules), r->pc->recipe, r->fp));
    }
}

CLAUSE(large_closure)
{
    publish(*r);
    FlatClosure *closure = allocate_large((size_t)r->pc->c * GRANULE_BYTES);
    result(r, fill_closure(closure, r->pc->recipe, r->fp));
}

/* The assignment of a letrec, where only a closure made before it could tell. */
CLAUSE(tie_closure)
{
    captured_by(A)[r->pc->c] = B;
    r->pc++;
}

/* The `new` of a lambda expression, when locations are being counted. */
CLAUSE(count_location)
{
    activation.machine->store.count++;
    r->pc++;
}
