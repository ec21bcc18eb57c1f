#include "interpreter/interpreter.h"

#include "fused/fused.h"
#include "semantics/auxiliary.h"
#include "semantics/expressions.h"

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
