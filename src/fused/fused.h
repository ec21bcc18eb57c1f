/* The fused clauses: the equations of src/semantics, unfolded for shapes that a program has often.
 *
 * recognise/ finds the shapes, compile/ lays out a row of clauses for each procedure when it is
 * first called, and run/ runs them with their continuations on a stack. To the literal machine
 * all this is only more variants of F, K and C. Whatever the clauses do not handle, every `wrong`
 * included, they hand back to it. docs/internals/fused.md gives the design. */
#pragma once

#include "semantics/machine.h"

typedef struct Fused Fused;

/* The machine must evaluate from left to right, and have no observer and no limit on its store.
 * If `is_metered`, applications and locations are counted exactly, which takes more time. */
Fused *fused_create(Machine *machine, bool is_metered);

/* C[[Γ*]] ρ (E[[E0]] ρ κ) in the top-level environment, where `exps` is Γ* E0. */
CommandCont fused_eval(Fused *fused, Exps exps, const ExprCont *kappa);

/* Call this after setting `is_assigned` in a top-level variable, unless fused_eval comes next. */
void fused_notice_assignments(Fused *fused);

/* The procedure that a lambda expression of the prelude means in the top-level environment.
 * If it `is_map`, a call of it with a primitive may be one loop. */
Value fused_procedure(Fused *fused, const LambdaExp *lambda, bool is_map);

/* Where a journey ends, given the continuation that travelpath, fused or not, gave to a thunk. */
const Point *journey_destination(const ExprCont *kappa);
