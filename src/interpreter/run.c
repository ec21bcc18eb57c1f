/* Runs: the machine from a θ to its answer, and one run inside a step of another.
 *
 * An inner run has C frames around it, which no continuation can capture or skip. So it has a dynamic
 * point of its own, and a jump across its edge meets a thunk, as with dynamic-wind. On the way out, the
 * thunk ends the run, and the rest of the journey waits until the C code has returned. */
#include "base/failure.h"
#include "base/scrub.h"
#include "base/stack.h"
#include "fused/fused.h"
#include "interpreter/explain.h"
#include "interpreter/interpreter.h"
#include "interpreter/pending.h"
#include "procedures/conduct.h"
#include "semantics/auxiliary.h"
#include "semantics/points.h"

#include <inttypes.h>

typedef struct Run {
    Interpreter *interpreter;
    CommandCont start;
    const Point *root;
    struct Run *outer;
    Values values;
    bool is_out_of_fuel;
    bool is_left; /* by a jump */
} Run;

/* The dynamic point of an inner run. */
typedef struct Edge {
    Point point;
    bool is_over;
} Edge;

static const Diagnostic jumping = {STATUS_INTERRUPTED, "a continuation has left this call"};

static noreturn void refuse_entry(void)
{
    static const char phrase[] = "expired continuation";
    fail_with(NEW(Diagnostic, .status = STATUS_WRONG, .phrase = phrase,
                  .message = format_text("%s: the call that captured it has returned", phrase),
                  .hint = "one that is captured in a call from C, or in a macro's transformer, can "
                          "be used only until that call returns"));
}

static CommandCont run_entry(const CommandCont *self, Store *sigma)
{
    (void)self;
    (void)sigma;
    refuse_entry();
}

static CommandCont enter_run(Values epsilons, const ExprCont *kappa)
{
    static const CommandKind kind = {EQUATION_OTHER, run_entry};
    (void)epsilons;
    return (CommandCont){&kind, kappa};
}

static const Builtin entry_thunk = DETAILED_BUILTIN("%enter-run", 0, 0, NONE, enter_run);

static bool is_in_run_that_is_over(const Point *omega)
{
    while (omega != NULL && omega->before != procedure_value(&entry_thunk.procedure)) {
        omega = omega->parent;
    }
    return omega != NULL && ((const Edge *)omega)->is_over;
}

static CommandCont run_departure(const CommandCont *self, Store *sigma)
{
    Interpreter *interpreter = interpreter_of(machine_of(sigma));
    Run *run = interpreter->run;
    /* A jump that cannot arrive is an error of this run, which its caller may want to handle. */
    if (is_in_run_that_is_over(journey_destination(self->kappa))) {
        refuse_entry();
    }
    if (run->outer == NULL) {
        fail(STATUS_WRONG, NO_SPAN, "a continuation cannot leave a macro before the program runs");
    }
    run->is_left = true;
    interpreter->jump = self->kappa;
    fail_with(&jumping);
}

static CommandCont leave_run(Values epsilons, const ExprCont *kappa)
{
    static const CommandKind kind = {EQUATION_OTHER, run_departure};
    (void)epsilons;
    return (CommandCont){&kind, kappa};
}

static const Builtin departure_thunk = DETAILED_BUILTIN("%leave-run", 0, 0, NONE, leave_run);

static CommandCont run_rest_of_jump(const CommandCont *self, Store *sigma)
{
    (void)self;
    Interpreter *interpreter = interpreter_of(machine_of(sigma));
    const ExprCont *kappa = interpreter->jump;
    interpreter->jump = NULL;
    return resume(kappa, NO_VALUES);
}

/* An inner run has exited, and its caller has passed that on: this run's extents are left too. */
static CommandCont run_rest_of_exit(const CommandCont *self, Store *sigma)
{
    Machine *machine = machine_of(sigma);
    const Point *root = interpreter_root(interpreter_of(machine));
    if (machine->omega == root) {
        fail_with(self->other);
    }
    return travel(machine->omega, root, *self);
}

static void run_to_answer(void *context)
{
    Run *run = context;
    Machine *machine = &run->interpreter->world.machine;
    Answer answer = machine_run(machine, run->start);
    switch (answer.kind) {
    case ANSWER_VALUES:
        run->values = answer.values;
        return;
    case ANSWER_WRONG: {
        Diagnostic *diagnostic =
            NEW(Diagnostic, .status = STATUS_WRONG, .phrase = phrase_text(answer.phrase));
        explain_wrong(run->interpreter, answer.phrase, diagnostic);
        fail_with(diagnostic);
    }
    case ANSWER_OUT_OF_FUEL:
        run->is_out_of_fuel = true;
        fail_with(NEW(Diagnostic, .status = STATUS_INCOMPLETE, .phrase = "out of fuel",
                      .message = format_text("out of fuel after %" PRIu64 " procedure applications",
                                             machine->applications),
                      .hint = "the program may not end; --fuel=N sets the limit"));
    case ANSWER_INTERRUPTED:
        fail(STATUS_INTERRUPTED, NO_SPAN, "interrupted");
    }
}

/* Goes on with whatever an inner run has begun, and could not finish. */
static const Diagnostic *run_to_end(Run *run)
{
    static const CommandKind rest_of_jump = {EQUATION_OTHER, run_rest_of_jump};
    static const CommandKind rest_of_exit = {EQUATION_OTHER, run_rest_of_exit};
    Interpreter *interpreter = run->interpreter;
    for (;;) {
        const Diagnostic *failure = attempt(run_to_answer, run);
        if (failure == &jumping && interpreter->jump != NULL && !run->is_left) {
            run->start = (CommandCont){&rest_of_jump, &final_continuation};
        } else if (failure != NULL && failure->is_exit &&
                   interpreter->world.machine.omega != run->root) {
            run->start = (CommandCont){&rest_of_exit, &final_continuation, .other = failure};
        } else {
            interpreter->jump = run->is_left ? interpreter->jump : NULL;
            return failure;
        }
    }
}

__attribute__((noinline)) static Values run_or_fail(Interpreter *interpreter,
                                                    const CommandCont *theta)
{
    Machine *machine = &interpreter->world.machine;
    Run run = {interpreter, *theta, machine->omega, interpreter->run, NO_VALUES};
    interpreter->run = &run;
    const Diagnostic *failure = run_to_end(&run);
    interpreter->run = run.outer;
    const Point *stopped_at = machine->omega;
    machine->omega = run.root;
    if (failure == NULL) {
        machine->theta = (CommandCont){0};
        return run.values;
    }
    if (run.is_left) {
        fail_with(failure);
    }
    Diagnostic placed = *failure;
    if (placed.span.source == NULL && placed.message != NULL) {
        placed.span = machine_place(machine);
    }
    if (placed.pending_count == 0) {
        note_pending_calls(&placed, machine->theta.kappa);
    }
    /* The continuation may be what filled the heap. */
    machine->theta =
        run.is_out_of_fuel ? travelpath(NULL, stopped_at, machine->theta) : (CommandCont){0};
    fail_with(memcpy(allocate(sizeof placed), &placed, sizeof placed));
}

Values interpreter_run(Interpreter *interpreter, CommandCont theta)
{
    memory_restore_limit();
    scrub_stack();
    return run_or_fail(interpreter, &theta);
}

static void run_inner(void *context)
{
    Run *run = context;
    run->values = interpreter_run(run->interpreter, run->start);
}

Values interpreter_run_inside(Interpreter *interpreter, CommandCont theta, Span place)
{
    Machine *machine = &interpreter->world.machine;
    Machine before = *machine;
    check_stack(place);
    Edge *edge = NEW(Edge, *make_point(procedure_value(&entry_thunk.procedure),
                                       procedure_value(&departure_thunk.procedure), before.omega));
    machine->current = make_constant(place, UNSPECIFIED);
    machine->omega = &edge->point;
    Run run = {interpreter, theta};
    const Diagnostic *failure = attempt(run_inner, &run);
    edge->is_over = true;
    machine->omega = before.omega;
    machine->theta = before.theta;
    machine->current = before.current;
    machine->library_call = before.library_call;
    machine->primitive = before.primitive;
    if (failure != NULL) {
        fail_with(failure);
    }
    return run.values;
}

void interpreter_continue_jump(const Interpreter *interpreter)
{
    if (interpreter->jump != NULL) {
        fail_with(&jumping);
    }
}

const Point *interpreter_root(const Interpreter *interpreter)
{
    return interpreter->run->root;
}
