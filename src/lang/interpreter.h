/* One machine with its options, its ports and its bindings. Interpreters share no bindings, and one
 * is cheap to make, because its library is filled in only as names are asked for.
 * Everything here reports errors by failing (base/failure.h). */
#pragma once

#include "base/table.h"
#include "lang/options.h"
#include "procedures/world.h"

typedef struct Interpreter {
    World world; /* first, so that a primitive can find its interpreter */
    Options options;
    struct Fused *fused;     /* NULL when the machine is literal */
    struct Library *library; /* library.c makes it on first use */
    Table language_states;   /* from a Language to what it keeps between runs */
} Interpreter;

Interpreter *interpreter_create(const Options *options);

static inline Interpreter *interpreter_of(Machine *machine)
{
    return (Interpreter *)machine;
}

/* E[[exp]] ρ κ in the top-level environment, by the fused clauses where the options allow. */
CommandCont interpreter_eval(Interpreter *interpreter, const Exp *exp, const ExprCont *kappa);

/* C[[Γ*]] ρ (E[[E0]] ρ κ) for the `count` expressions Γ* E0, likewise. With none, it sends none. */
CommandCont interpreter_eval_sequence(Interpreter *interpreter, size_t count,
                                      const Exp *const *exps, const ExprCont *kappa);

/* The procedure that a top-level lambda expression means, as part of the initial store: it takes no
 * step and counts no location. */
Value interpreter_initial_procedure(Interpreter *interpreter, const LambdaExp *lambda);

/* The procedure to bind in the initial store for one of 7.2.4: itself, or its fused twin. */
Value interpreter_report_procedure(Interpreter *interpreter, Value procedure);

/* Runs θ to its values. Any other answer fails, with the user's place and the pending calls.
 * After STATUS_INCOMPLETE, running world.machine.theta with more fuel goes on. */
Values interpreter_run(Interpreter *interpreter, CommandCont theta);
