/* The observer. A step is passed to the format twice: as it begins, and when the next begins, by
 * which time its changes to the store and its output are known. */
#include "tools/trace/trace.h"

#include "base/failure.h"
#include "semantics/auxiliary.h"
#include "semantics/expressions.h"
#include "semantics/points.h"
#include "tools/trace/describe.h"

#include <inttypes.h>

enum {
    CHANGES_SHOWN = 12
};

/* A location that the open step has made or updated. */
typedef struct Touched {
    Location alpha;
    /* The object of a new location, whose contents are read when the step ends. Otherwise NULL, and
     * the location may be gone by then. */
    const void *owner;
    StoreChange change;
} Touched;

typedef struct Tracer {
    Observer observer;
    Device console;
    Scene scene;
    Format *format;
    Machine *machine;
    bool has_begun; /* what is loaded first is not traced */
    bool has_stopped;

    const Exp *latest; /* that a step was about, folded or not */
    Step step;
    bool is_open; /* the format has been told that `step` began */
    bool is_folding;
    uint64_t folded_steps;
    uint64_t locations_before; /* the store's count when the step began */
    ARRAY(Touched) touched;
    const char *string_before;
    const Variable *variable; /* the one last read or assigned */
    const LambdaExp *entered; /* whose parameters the step binds, or NULL */
    Table assignments;        /* from the expression that one awaits to the assignment */
    Table is_global;
} Tracer;

const char *ending_name(EndingKind kind)
{
    static const char *const names[] = {"answer", "error", "exit", "cap", "range"};
    return names[kind];
}

/* The store */

static bool is_variables_cell(const Tracer *tracer, Location alpha)
{
    return tracer->variable != NULL && alpha == &tracer->variable->cell;
}

static const char *name_of_location(Tracer *tracer, Location alpha)
{
    return is_variables_cell(tracer, alpha) ? tracer->variable->name->name
                                            : location_text(&tracer->scene, alpha);
}

static void touch(Tracer *tracer, Location alpha, const void *owner, StoreChange change)
{
    for (size_t index = 0; index < tracer->touched.count; index++) {
        if (tracer->touched.items[index].alpha == alpha) {
            tracer->touched.items[index].change.after = change.after;
            return;
        }
    }
    if (tracer->touched.count < CHANGES_SHOWN) {
        ARRAY_PUSH(&tracer->touched, (Touched){alpha, owner, change});
    } else {
        tracer->step.changes_omitted++;
    }
}

static void watch_created(Observer *self, Location first, size_t count)
{
    Tracer *tracer = (Tracer *)self;
    for (size_t index = 0; index < count; index++) {
        uint64_t number = tracer->machine->store.count - count + index + 1;
        *shadow_of(&tracer->scene.numbers, first + index) = number;
        if (tracer->is_open && !tracer->is_folding) {
            StoreChange change = {location_text(&tracer->scene, first + index)};
            if (tracer->entered != NULL) {
                size_t parameter = number - tracer->locations_before - 1;
                change.variable = tracer->entered->parameters[parameter]->name->name;
            }
            touch(tracer, first + index, first, change);
        }
    }
}

static void watch_created_string(Observer *self, const String *string)
{
    Tracer *tracer = (Tracer *)self;
    *shadow_of(&tracer->scene.numbers, string) = tracer->machine->store.count - string->length + 1;
    if (tracer->is_open && !tracer->is_folding && tracer->step.string == NO_VALUE &&
        string->length > 0) {
        tracer->step.string = object_value(&string->object);
        tracer->string_before = NULL;
    }
}

static void watch_updating(Observer *self, Location alpha, Value epsilon)
{
    Tracer *tracer = (Tracer *)self;
    if (!tracer->is_open) {
        return;
    }
    if (tracer->format->updating != NULL) {
        tracer->format->updating(tracer->format, alpha);
    }
    if (is_variables_cell(tracer, alpha) ||
        *shadow_of(&tracer->scene.numbers, alpha) <= tracer->locations_before) {
        bool is_local = tracer->variable != NULL && !is_variables_cell(tracer, alpha);
        touch(tracer, alpha, NULL,
              (StoreChange){name_of_location(tracer, alpha),
                            is_local ? tracer->variable->name->name : NULL, value_text(*alpha),
                            value_text(epsilon)});
    }
}

static bool collect_output(Device *device, const char *bytes, size_t length)
{
    Tracer *tracer = (Tracer *)((char *)device - offsetof(Tracer, console));
    if (tracer->step.number >= tracer->scene.plan->first || tracer->scene.plan->first == 1) {
        text_append_bytes(&tracer->step.output, bytes, length);
    }
    return true;
}

static StoreChange change_of_string(Tracer *tracer)
{
    const String *string = as_string(tracer->step.string);
    uint64_t first = *shadow_of(&tracer->scene.numbers, string);
    return (StoreChange){string->length < 2 ? format_text("α%" PRIu64, first)
                                            : format_text("α%" PRIu64 "-%" PRIu64, first,
                                                          first + string->length - 1),
                         NULL, tracer->string_before, value_text(tracer->step.string)};
}

static void close_step(Tracer *tracer)
{
    if (!tracer->is_open) {
        return;
    }
    Step *step = &tracer->step;
    tracer->is_open = false;
    for (size_t index = 0; index < tracer->touched.count; index++) {
        Touched *touched = &tracer->touched.items[index];
        if (touched->owner != NULL) {
            touched->change.after = value_text(*touched->alpha);
        }
        ARRAY_PUSH(&step->changes, touched->change);
    }
    if (tracer->step.string != NO_VALUE) {
        ARRAY_PUSH(&step->changes, change_of_string(tracer));
    }
    if (tracer->is_folding) {
        step->detail = format_text("%" PRIu64 " steps and %" PRIu64 " new locations, folded away",
                                   tracer->folded_steps,
                                   tracer->machine->store.count - tracer->locations_before);
    }
    tracer->format->end_step(tracer->format, step);
    step->output = (Text){0};
}

/* Reading a step */

static bool is_operands_step(const CommandCont *theta)
{
    Equation equation = theta->kind->equation;
    return equation == EQUATION_OPERANDS || equation == EQUATION_NO_OPERANDS;
}

static bool is_commands_step(const CommandCont *theta)
{
    Equation equation = theta->kind->equation;
    return equation == EQUATION_COMMANDS || equation == EQUATION_NO_COMMANDS;
}

static const Exp *expression_of(const Tracer *tracer, const CommandCont *theta)
{
    const Exp *exp = NULL;
    if (is_eval_step(theta)) {
        exp = theta->eval.exp;
    } else if (is_operands_step(theta) ||
               (theta->kind == &resume_kind && theta->kappa->kind == &then_prepend_kind)) {
        exp = call_awaiting_operands(theta->kappa);
    } else if (is_commands_step(theta)) {
        const CommandsToRun *rest = theta->commands;
        exp = exps_are_empty(rest->commands) ? rest->theta.eval.exp : exps_first(rest->commands);
    } else if (theta->kind == &tievals_kind) {
        exp = &signature_of(theta->call.procedure).lambda->exp;
    } else if (theta->kind == &resume_kind && theta->kappa->kind == &then_assign_kind) {
        exp = table_get(&tracer->assignments, theta->kappa->exp);
    } else if (theta->kind == &resume_kind) {
        exp = theta->kappa->exp;
    }
    return exp != NULL ? exp : tracer->latest;
}

/* A step with no environment of its own keeps that of the one before. */
static void follow_environment(const CommandCont *theta, const Env **rho)
{
    if (is_eval_step(theta)) {
        *rho = theta->eval.rho;
    } else if (is_operands_step(theta)) {
        *rho = theta->operands.rho;
    } else if (is_commands_step(theta)) {
        *rho = theta->commands->rho;
    } else if (theta->kind == &tievals_kind) {
        *rho = ((const Closure *)as_procedure(theta->call.procedure))->rho;
    } else if (theta->kind == &resume_kind) {
        continuation_environment(theta->kappa, rho);
    }
}

static void follow_variable(Tracer *tracer, const CommandCont *theta)
{
    if (is_eval_step(theta) && theta->eval.exp->kind == EXP_VARIABLE) {
        tracer->variable = ((const VariableExp *)theta->eval.exp)->variable;
    } else if (is_eval_step(theta) && theta->eval.exp->kind == EXP_SET) {
        table_put(&tracer->assignments, ((const SetExp *)theta->eval.exp)->value, theta->eval.exp);
    } else if (theta->kind == &resume_kind && theta->kappa->kind == &then_assign_kind) {
        Variable *variable = ((const ThenAssign *)theta->kappa)->variable;
        bool is_shown = theta->kappa->exp->is_users || tracer->scene.plan->shows_prelude;
        tracer->variable = variable;
        if (variable->binder == NULL && is_shown && !table_get(&tracer->is_global, variable)) {
            table_put(&tracer->is_global, variable, variable);
            ARRAY_PUSH(&tracer->scene.globals, variable);
        }
    } else if (theta->kind != &hold_kind && theta->kind != &assign_kind) {
        tracer->variable = NULL;
    }
}

static const char *with_values(const char *words, Values values)
{
    return format_text("%s ⟨%s⟩", words, values_text(values));
}

static void describe_application(Tracer *tracer, const CommandCont *theta)
{
    Step *step = &tracer->step;
    Value procedure = theta->call.procedure;
    step->values = theta->call.arguments;
    if (theta->kind == &tievals_kind) {
        tracer->entered = signature_of(procedure).lambda;
        step->detail = with_values("binds", step->values);
    } else if (theta->kind == &primitive_kind) {
        step->equation = "primitive";
        step->detail =
            with_values(format_text("computes %s of", signature_of(procedure).name), step->values);
    } else {
        if (is_procedure(procedure) && as_procedure(procedure)->behaviour == &builtin_behaviour) {
            Equation equation = ((const Builtin *)as_procedure(procedure))->equation;
            step->part = equation == EQUATION_OTHER ? "" : equation_name(equation);
        }
        step->detail =
            with_values(format_text("applies %s to", value_text(procedure)), step->values);
        step->values = values_prepend(procedure, step->values);
    }
}

static void describe_move(Step *step, const Point *omega, Value thunk)
{
    step->values = one_value(thunk);
    step->detail = format_text("calls %s at %s", value_text(thunk), point_text(omega));
}

static void describe_journey(Step *step, const CommandCont *theta)
{
    const Point *destination = theta->journey.arrival->omega;
    const Path *pis = theta->journey.pis;
    if (theta->kind == &travel_kind) {
        step->detail = journey_text(theta->journey.from, destination);
    } else if (pis == NULL) {
        step->part = "arrive";
        step->detail = format_text("arrives at %s", point_text(destination));
    } else {
        describe_move(step, pis->omega, pis->thunk);
    }
}

static void describe_step(Tracer *tracer, const CommandCont *theta)
{
    Step *step = &tracer->step;
    Equation equation = theta->kind->equation;
    step->equation = equation_name(step_equation(theta));
    if (theta->kind == &resume_kind) {
        step->part = continuation_name(theta->kappa);
        step->values = theta->values;
        step->detail = with_values("receives", step->values);
    } else if (theta->kind == &applicate_kind || theta->kind == &tievals_kind ||
               theta->kind == &primitive_kind) {
        describe_application(tracer, theta);
    } else if (theta->kind == &hold_kind || theta->kind == &assign_kind) {
        step->alpha = theta->cell.alpha;
        step->values = one_value(theta->kind == &hold_kind ? *step->alpha : theta->cell.epsilon);
        step->detail =
            format_text(theta->kind == &hold_kind ? "finds %s in %s" : "puts %s in %s",
                        values_text(step->values), name_of_location(tracer, step->alpha));
    } else if (theta->kind == &travel_kind || theta->kind == &travelpath_kind) {
        describe_journey(step, theta);
    } else if (theta->kind == &passage_kind) {
        step->part = theta->kappa->kind == &then_leave_kind ? "inside" : "outside";
        describe_move(step, theta->passage.omega, theta->passage.thunk);
    } else if (theta->kind == &wrong_kind) {
        step->kappa = tracer->machine->theta.kappa;
        step->detail = phrase_text(theta->phrase);
    } else if (equation == EQUATION_LIST || equation == EQUATION_CONS ||
               equation == EQUATION_CWCC || equation == EQUATION_CWV ||
               equation == EQUATION_DYNAMICWIND || equation == EQUATION_ANSWER) {
        step->values = theta->values;
        step->detail = with_values(equation == EQUATION_ANSWER ? "is" : "takes", step->values);
    }
}

static void open_step(Tracer *tracer, const CommandCont *theta)
{
    Step *step = &tracer->step;
    *step = (Step){step->number, "prelude",    "",
                   step->exp,    step->rho,    theta->kappa,
                   NO_VALUES,    .detail = "", .output = step->output};
    tracer->touched.count = 0;
    tracer->step.string = NO_VALUE;
    tracer->entered = NULL;
    tracer->locations_before = tracer->machine->store.count;
    if (!tracer->is_folding) {
        describe_step(tracer, theta);
    }
    tracer->format->begin_step(tracer->format, step);
    tracer->is_open = true;
}

/* A string is not changed through `update`, so the primitive's own declaration tells of it. */
static void follow_strings(Tracer *tracer, const CommandCont *theta)
{
    Value first = theta->kind == &primitive_kind ? theta->call.arguments.first : NO_VALUE;
    if (is_string(first) && is_mutable(first) &&
        ((const Primitive *)as_procedure(theta->call.procedure))->effect == EFFECT_WRITES) {
        tracer->step.string = first;
        tracer->string_before = value_text(first);
    }
}

static void watch_step(Observer *self, CommandCont *theta)
{
    Tracer *tracer = (Tracer *)self;
    const TracePlan *plan = tracer->scene.plan;
    follow_variable(tracer, theta);
    if (!tracer->has_begun || theta->kind == &out_of_fuel_kind ||
        theta->kind == &interrupted_kind) {
        return;
    }
    const Exp *exp = tracer->latest = expression_of(tracer, theta);
    bool is_preludes = exp != NULL && !exp->is_users && !plan->shows_prelude;
    bool folds = is_preludes && theta->kind->run != NULL;
    tracer->folded_steps = folds && !tracer->is_folding ? 1 : tracer->folded_steps + folds;
    if (!folds || !tracer->is_folding) {
        close_step(tracer);
        if (tracer->step.number == plan->last) {
            tracer->has_stopped = true;
            fail_with(NEW(Diagnostic, .status = STATUS_OK));
        }
        tracer->is_folding = folds;
        if (!is_preludes) {
            tracer->step.exp = exp;
            follow_environment(theta, &tracer->step.rho);
        }
        if (++tracer->step.number >= plan->first) {
            open_step(tracer, theta);
        }
    }
    if (tracer->is_open) {
        follow_strings(tracer, theta);
    }
}

/* The whole run */

static void run_traced(void *context)
{
    Tracer *tracer = context;
    Interpreter *interpreter = interpreter_of(tracer->machine);
    program_prepare(tracer->scene.plan->program, interpreter);
    tracer->has_begun = true;
    program_run(tracer->scene.plan->program, interpreter);
}

static Ending ending_of(const Tracer *tracer, const Diagnostic *failure)
{
    uint64_t steps = tracer->step.number;
    const char *count = format_text("%" PRIu64 " step%s", steps, steps == 1 ? "" : "s");
    if (tracer->has_stopped && tracer->scene.plan->last_is_cap) {
        return (Ending){ENDING_CAP, steps, STATUS_INCOMPLETE,
                        format_text("stopped at the cap, after %s; --steps=%" PRIu64
                                    "- goes on, and --steps=all has no cap",
                                    count, steps + 1)};
    }
    if (tracer->has_stopped) {
        return (Ending){ENDING_RANGE, steps, STATUS_OK,
                        format_text("stopped at the end of the range, after %s", count)};
    }
    if (failure == NULL) {
        return (Ending){ENDING_ANSWER, steps, STATUS_OK, format_text("finished in %s", count)};
    }
    if (failure->message == NULL) {
        return (Ending){ENDING_EXIT, steps, failure->status,
                        format_text("exited with status %d after %s", failure->status, count)};
    }
    return (Ending){ENDING_ERROR, steps, failure->status, failure->message, failure->span};
}

void trace_program(const TracePlan *plan, Interpreter *interpreter, Port *out)
{
    static Format *(*const creators[])(Scene *) = {text_format_create, json_format_create,
                                                   page_format_create};
    World *world = &interpreter->world;
    Tracer *tracer = NEW(Tracer, .console.write = collect_output, .scene = {plan, out},
                         .machine = &world->machine);
    tracer->observer = (Observer){.step = watch_step,
                                  .created = watch_created,
                                  .created_string = watch_created_string,
                                  .updating = watch_updating};
    tracer->format = creators[plan->format](&tracer->scene);
    world->machine.store.observer = &tracer->observer;
    world->output->device = world->error->device = &tracer->console;
    world->output->buffering = BUFFER_NOTHING;

    const Diagnostic *failure = attempt(run_traced, tracer);
    close_step(tracer);
    Ending ending = ending_of(tracer, failure);
    ending.output = tracer->step.output;
    tracer->format->finish(tracer->format, &ending);
    if (ending.kind == ENDING_CAP) {
        fail_with(NEW(Diagnostic, .status = ending.status, .message = ending.message));
    }
    if (failure != NULL) {
        fail_with(failure);
    }
}
