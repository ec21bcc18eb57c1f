#include "interpreter/interpreter.h"

#include "base/failure.h"
#include "base/scrub.h"
#include "base/stack.h"
#include "fused/fused.h"
#include "interpreter/explain.h"
#include "interpreter/pending.h"
#include "semantics/auxiliary.h"
#include "semantics/expressions.h"
#include "semantics/points.h"

#include <inttypes.h>
#include <time.h>

static Order *order_for(const Options *options)
{
    switch (options->order) {
    case ORDER_RIGHT:
        return order_right_to_left();
    case ORDER_RANDOM:
        return order_random(options->seed);
    case ORDER_LEFT:
        return NULL;
    }
    UNREACHABLE();
}

static uint64_t seed_from_clock(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_REALTIME, &now);
    return (uint64_t)now.tv_sec << 30 | (uint64_t)now.tv_nsec;
}

Interpreter *interpreter_with(const Catalogue *catalogue, const Options *options)
{
    static const char *const no_command_line[] = {"denote", NULL};
    if (options->heap != 0) {
        memory_set_limit(options->heap);
    }
    Interpreter *interpreter =
        NEW(Interpreter, .world.machine = NEW_MACHINE, .options = *options, .catalogue = catalogue);
    interpreter->self = interpreter;
    if (options->command_line == NULL) {
        interpreter->options.command_line = no_command_line;
    }
    World *world = &interpreter->world;
    world->machine.order = order_for(options);
    world->machine.fuel = options->fuel.is_set ? options->fuel.most : NO_LIMIT;
    world->machine.store.limit = options->store.is_set ? options->store.most : NO_LIMIT;
    world->is_case_sensitive = options->case_sensitive;
    world->command_line = interpreter->options.command_line;
    world->random.state = options->has_seed ? options->seed : seed_from_clock();
    world_open(world);
    /* An order and a bounded store are facts about the equations' own steps. */
    if (!options->literal && options->order == ORDER_LEFT && !options->store.is_set) {
        interpreter->fused = fused_create(&world->machine, options->stats || options->fuel.is_set);
    }
    return interpreter;
}

CommandCont interpreter_eval(Interpreter *interpreter, const Exp *exp, const ExprCont *kappa)
{
    return interpreter_eval_sequence(interpreter, 1, &exp, kappa);
}

CommandCont interpreter_eval_sequence(Interpreter *interpreter, size_t count,
                                      const Exp *const *exps, const ExprCont *kappa)
{
    if (count == 0) {
        return resume(kappa, NO_VALUES);
    }
    if (interpreter->fused != NULL) {
        return fused_eval(interpreter->fused, (Exps){exps, (uint32_t)count, 0}, kappa);
    }
    CommandCont last = eval(exps[count - 1], NULL, kappa);
    return count == 1 ? last : eval_commands(make_exps(count - 1, exps), NULL, last);
}

Value interpreter_initial_procedure(Interpreter *interpreter, const LambdaExp *lambda, bool is_map)
{
    return interpreter->fused != NULL ? fused_procedure(interpreter->fused, lambda, is_map)
                                      : procedure_value(&make_closure(lambda, NULL)->procedure);
}

void interpreter_assign(Interpreter *interpreter, Variable *variable, Value value)
{
    variable->is_assigned = true;
    variable->cell = value;
    if (interpreter->fused != NULL) {
        fused_notice_assignments(interpreter->fused);
    }
}

typedef struct Run {
    Interpreter *interpreter;
    CommandCont start;
    Values values;
    bool is_out_of_fuel;
    Span place;
} Run;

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

__attribute__((noinline)) static Values run_or_fail(Interpreter *interpreter,
                                                    const CommandCont *theta)
{
    Machine *machine = &interpreter->world.machine;
    Run run = {interpreter, *theta, NO_VALUES};
    const Point *entered_at = machine->omega;
    const Diagnostic *failure = attempt(run_to_answer, &run);
    const Point *stopped_at = machine->omega;
    machine->omega = entered_at;
    if (failure == NULL) {
        machine->theta = (CommandCont){0};
        return run.values;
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

static void run_from_place(void *context)
{
    Run *run = context;
    run->interpreter->world.machine.current = make_constant(run->place, UNSPECIFIED);
    run->values = interpreter_run(run->interpreter, run->start);
}

Values interpreter_run_inside(Interpreter *interpreter, CommandCont theta, Span place)
{
    Machine *machine = &interpreter->world.machine;
    Machine before = *machine;
    Run run = {interpreter, theta, .place = place};
    check_stack(place);
    const Diagnostic *failure = attempt(run_from_place, &run);
    machine->theta = before.theta;
    machine->current = before.current;
    machine->library_call = before.library_call;
    machine->primitive = before.primitive;
    if (failure != NULL) {
        fail_with(failure);
    }
    return run.values;
}
