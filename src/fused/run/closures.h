/* A flat closure as the literal machine sees it: one more variant of F. */
#pragma once

#include "fused/compile/code.h"

CommandCont apply_flat_closure(const Procedure *self, Values epsilons, const Point *omega,
                               const ExprCont *kappa);
Signature flat_closure_signature(const Procedure *self);

/* The step that enters one, which is known to take these arguments. */
CommandCont call_step(Value closure, Values epsilons, const ExprCont *kappa);

static inline bool is_flat_closure(Value value)
{
    return is_procedure(value) && as_procedure(value)->behaviour->apply == apply_flat_closure;
}
