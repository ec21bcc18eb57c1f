/* The clauses for constants, variables, assignments and lambda expressions. */
#pragma once

#include "fused/clauses/clause.h"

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
    Location alpha = allocate_in_clause(r, sizeof(Value));
    *alpha = B;
    result(r, (Value)alpha);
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

/* E[[(lambda ...)]], with ρ cut down to the variables that the body mentions. */
CLAUSE(closure)
{
    const Recipe *recipe = r->pc->recipe;
    size_t count = recipe->count;
    FlatClosure *closure = allocate_in_clause(r, sizeof(FlatClosure) + count * sizeof(Value));
    closure->procedure.behaviour = &recipe->code->behaviour;
    for (size_t index = 0; index < count; index++) {
        int32_t source = recipe->sources[index];
        closure->captured[index] = source >= 0 ? r->fp[source] : captured_by(r->fp[0])[~source];
    }
    result(r, procedure_value(&closure->procedure));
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
