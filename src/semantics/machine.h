/* The trampoline that applies command continuations to the store, and what it keeps besides the
 * store: the dynamic point, fuel, the order of operands, and its place in the program. */
#pragma once

#include "semantics/order.h"
#include "semantics/store.h"

#include <signal.h>

typedef struct Machine {
    Store store;           /* first, so that a step can find the machine from σ */
    const Point *omega;    /* which R7RS passes through every equation; see points.h */
    Order *order;          /* NULL is left to right */
    uint64_t applications; /* uses of `applicate` so far */
    uint64_t fuel;         /* the limit on applications */

    /* The step being taken. After an error it is the step that went wrong, and after
     * ANSWER_OUT_OF_FUEL the one to go on from. */
    CommandCont theta;
    const Exp *current;                /* the expression being worked on */
    const Exp *library_call;           /* the user's call that last entered the prelude */
    const struct Primitive *primitive; /* the one last applied */
} Machine;

/* A machine with no limits. */
#define NEW_MACHINE ((Machine){.store.limit = NO_LIMIT, .fuel = NO_LIMIT})

static inline Machine *machine_of(Store *sigma)
{
    _Static_assert(offsetof(Machine, store) == 0, "the store comes first");
    return (Machine *)sigma;
}

/* The continuation that makes its values the answer. */
extern const ExprCont final_continuation;

/* θ σ. A procedure of chapter 6 that goes wrong, or a full heap, fails instead (base/failure.h). */
Answer machine_run(Machine *machine, CommandCont theta);

/* The equation that a step applies. Passing values to κ applies the equation that made κ. */
Equation step_equation(const CommandCont *theta);

/* A signal handler sets this, and the running machine stops with ANSWER_INTERRUPTED and clears it. */
extern volatile sig_atomic_t interrupt_requested __attribute__((visibility("hidden")));

/* The answers that are not in the report: the machine stops before machine->theta. */
extern const CommandKind out_of_fuel_kind;
extern const CommandKind interrupted_kind;

static inline void machine_enter(Machine *machine, const Exp *exp)
{
    if (!exp->is_users && machine->current != NULL && machine->current->is_users) {
        machine->library_call = machine->current;
    }
    machine->current = exp;
}

/* Where the machine is in the user's program, or NO_SPAN before it has entered it. */
Span machine_place(const Machine *machine);
