/* One machine with its options, its ports and its bindings. Interpreters share no bindings, and one
 * is cheap to make, because its library is filled in only as names are asked for.
 * Everything here reports errors by failing (base/failure.h). */
#pragma once

#include "base/table.h"
#include "interpreter/catalogue.h"
#include "interpreter/options.h"
#include "procedures/world.h"

/* What library.c has bound so far. */
typedef struct Library {
    Table variables; /* from a Symbol */
    Table origins;   /* from a procedure to its CatalogueEntry */
    unsigned traits; /* that any of them has */
    /* Counts the requests for withheld names. A definition that makes one is withheld too. */
    size_t refusals;
} Library;

/* What an expression is within a quasiquotation. */
typedef enum TemplateRole {
    TEMPLATE_UNQUOTED,
    TEMPLATE_LITERAL,      /* a part that has no comma */
    TEMPLATE_CONSTRUCTION, /* a call of cons or list->vector */
    TEMPLATE_SPLICE,       /* a call of append */
    TEMPLATE_LAST_SPLICE,  /* (append E), where a plain expansion has just E */
    TEMPLATE_WHOLE,
} TemplateRole;

/* Is shown each such expression but the unquoted, from the inside out, and may replace the whole. */
typedef const Exp *TemplateEditor(struct Interpreter *interpreter, const Exp *exp,
                                  TemplateRole role);

typedef struct Interpreter {
    World world;                    /* first, so that a primitive can find its interpreter */
    const struct Interpreter *self; /* shows that a machine is an interpreter's */
    Options options;
    struct Fused *fused; /* NULL when the machine is literal */
    const Catalogue *catalogue;
    Library library;
    TemplateEditor *edit_template; /* NULL unless a tool has set it */
    Table language_states;         /* from a Language to what it keeps between runs */
    struct Run *run;               /* the innermost one under way, or NULL */
    /* The rest of a jump that has left an inner run, until the run around it takes it up. */
    const ExprCont *jump;
} Interpreter;

/* interpreter_create, in lang/languages.h, supplies the catalogue. */
Interpreter *interpreter_with(const Catalogue *catalogue, const Options *options);

static inline Interpreter *interpreter_of(Machine *machine)
{
    Interpreter *interpreter = (Interpreter *)world_of(machine);
    ASSERT(interpreter->self == interpreter);
    return interpreter;
}

/* E[[exp]] ρ κ in the top-level environment, by the fused clauses where the options allow. */
CommandCont interpreter_eval(Interpreter *interpreter, const Exp *exp, const ExprCont *kappa);

/* C[[Γ*]] ρ (E[[E0]] ρ κ) for the `count` expressions Γ* E0, likewise. With none, it sends none. */
CommandCont interpreter_eval_sequence(Interpreter *interpreter, size_t count,
                                      const Exp *const *exps, const ExprCont *kappa);

/* The procedure that a top-level lambda expression means, as part of the initial store: it takes no
 * step and counts no location. */
Value interpreter_initial_procedure(Interpreter *interpreter, const LambdaExp *lambda, bool is_map);

/* Assigns a top-level variable from outside the program, with no step of the machine. */
void interpreter_assign(Interpreter *interpreter, Variable *variable, Value value);

/* Runs θ to its values. Any other answer fails, with the user's place and the pending calls.
 * However it ends, the machine is back at the dynamic point where it began, with no thunk run.
 * If it ran out of fuel, world.machine.theta is the step to go on from, and otherwise has no kind. */
Values interpreter_run(Interpreter *interpreter, CommandCont theta);

/* Likewise from inside a step, which then finds the machine as it left it. θ starts at `place`.
 * A continuation that is called to leave the run makes this fail, and the run around it goes on with
 * the jump when that failure reaches it. To enter the run again once it is over is an error. */
Values interpreter_run_inside(Interpreter *interpreter, CommandCont theta, Span place);

/* Fails if a jump has left an inner run. Code that may have ignored that failure is followed by this. */
void interpreter_continue_jump(const Interpreter *interpreter);

/* The dynamic point at which the innermost run began. */
const Point *interpreter_root(const Interpreter *interpreter);
