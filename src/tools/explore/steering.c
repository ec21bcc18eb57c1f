#include "tools/explore/steering.h"

#include "base/failure.h"
#include "interpreter/library.h"
#include "lang/languages.h"
#include "procedures/list_walk.h"
#include "semantics/auxiliary.h"
#include "semantics/expressions.h"
#include "semantics/procedures.h"
#include "tools/explore/comparisons.h"

#include <inttypes.h>

#define SECONDS_BETWEEN_READINGS 0.001

static noreturn void refuse_choice(const Choice *choice)
{
    fail_with(
        NEW(Diagnostic, .status = STATUS_USAGE,
            .message =
                format_text("choice %" PRIu64 " of --choices does not fit this run", choice->point),
            .hint = "choices hold only for the program, options and input that were explored"));
}

/* Passes a choice point. Returns NULL for the default. */
static const Choice *next_choice(Steering *steering)
{
    uint64_t point = steering->points++;
    bool departs = steering->choices_made < steering->choices.count &&
                   steering->choices.items[steering->choices_made].point == point;
    return departs ? &steering->choices.items[steering->choices_made++] : NULL;
}

static Permutation choose_order(Order *self, const CallExp *call)
{
    Steering *steering = (Steering *)((char *)self - offsetof(Steering, order));
    const Choice *choice = next_choice(steering);
    Permutation permutation = choice == NULL ? NULL : order_of_choice(choice, call->parts.count);
    if (choice != NULL && permutation == NULL) {
        refuse_choice(choice);
    }
    if (steering->on_call != NULL) {
        steering->on_call(steering, call, permutation);
    }
    return permutation;
}

static Value numbered(Steering *steering, Value value)
{
    bool needs_number = value == UNSPECIFIED && steering->is_scheme;
    return needs_number ? (Value)(bits_of(UNSPECIFIED) | ++steering->clock << 16) : value;
}

Value steering_settle(Steering *steering, Value value, const Exp *test)
{
    if (!is_unspecified(value) || value == UNSPECIFIED) {
        return value;
    }
    Value truth = table_get(&steering->truths, value);
    if (truth == NULL) {
        const Choice *choice = next_choice(steering);
        if (choice != NULL && choice->first.count > 0) {
            refuse_choice(choice);
        }
        truth = choice == NULL ? UNSPECIFIED : FALSE_VALUE;
        table_put(&steering->truths, value, truth);
        if (steering->on_test != NULL) {
            steering->on_test(steering, value, test);
        }
    }
    return truth;
}

void steering_created(Observer *self, Location first, size_t count)
{
    for (size_t index = 0; index < count; index++) {
        first[index] = numbered((Steering *)self, first[index]);
    }
}

static bool applies(const CommandCont *theta, const Behaviour *behaviour)
{
    return theta->kind == &applicate_kind && is_procedure(theta->call.procedure) &&
           as_procedure(theta->call.procedure)->behaviour == behaviour;
}

bool applies_built_in(const CommandCont *theta)
{
    return theta->kind == &primitive_kind || applies(theta, &builtin_behaviour);
}

bool applies_map(const Steering *steering, const CommandCont *theta)
{
    const CatalogueEntry *entry =
        applies(theta, &dotted_closure_behaviour)
            ? library_entry_of(steering->interpreter, theta->call.procedure)
            : NULL;
    return entry != NULL && (entry->traits & TRAIT_MAPS);
}

static const Exp *report_procedure(Meaning *meaning)
{
    const Builtin *builtin = report_procedures;
    while (builtin->meaning != meaning) {
        builtin++;
    }
    return make_constant(NO_SPAN, procedure_value(&builtin->procedure));
}

/* Zero unless they are all proper lists of one length. */
static size_t common_length(Values lists)
{
    size_t length = values_are_empty(lists) ? 0 : walk_to_end(lists.first).steps;
    for (; !values_are_empty(lists); lists = values_rest(lists)) {
        ListWalk walk = walk_to_end(lists.first);
        if (walk.rest != NULL_VALUE || walk.steps != length) {
            return 0;
        }
    }
    return length;
}

/* (map f l ...) becomes (list (f (car l) ...) (f (cadr l) ...) ...). The prelude's nested calls of
 * cons could give only 2^(n-1) of the n! orders. It is left to report bad arguments. */
static void spread_map(CommandCont *theta)
{
    Values lists = values_rest(theta->call.arguments);
    size_t length = common_length(lists);
    if (length == 0 || !is_procedure(theta->call.arguments.first)) {
        return;
    }
    size_t width = values_count(lists);
    Value *rests = NEW_ARRAY(Value, width);
    values_to_array(lists, rests);
    const Exp *procedure = make_constant(NO_SPAN, theta->call.arguments.first);
    const Exp *take_car = report_procedure(car);
    const Exp **elements = NEW_ARRAY(const Exp *, width);
    const Exp **applications = NEW_ARRAY(const Exp *, length);
    for (size_t row = 0; row < length; row++) {
        for (size_t column = 0; column < width; column++) {
            const Exp *pair = make_constant(NO_SPAN, rests[column]);
            elements[column] = make_call(NO_SPAN, take_car, 1, &pair);
            rests[column] = cdr_of(rests[column]);
        }
        applications[row] = make_call(NO_SPAN, procedure, width, elements);
    }
    *theta =
        eval(make_call(NO_SPAN, report_procedure(list), length, applications), NULL, theta->kappa);
}

static CommandCont run_send(const CommandCont *self, Store *sigma)
{
    (void)sigma;
    return resume(self->kappa, self->values);
}

/* The sending is left to a later step, so that a listener sees it. */
static void answer_instead(CommandCont *theta, Value result)
{
    static const CommandKind kind = {EQUATION_OTHER, run_send};
    *theta = (CommandCont){&kind, theta->kappa, .values = one_value(result)};
}

static void steer_built_in(Steering *steering, CommandCont *theta)
{
    Value result = compare_unspecified(steering, theta->call.procedure, theta->call.arguments);
    if (result != NO_VALUE) {
        answer_instead(theta, result);
    }
}

void steering_step(Observer *self, CommandCont *theta)
{
    Steering *steering = (Steering *)self;
    if (theta->kind == &resume_kind) {
        if (is_unspecified(theta->values.first)) {
            const ContKind *kind = theta->kappa->kind;
            theta->values.first = numbered(steering, theta->values.first);
            if (kind == &then_branch_kind || kind == &then_consequent_kind) {
                theta->values.first =
                    steering_settle(steering, theta->values.first, theta->kappa->exp);
            }
        }
    } else if (applies_built_in(theta)) {
        steer_built_in(steering, theta);
    } else if (steering->is_scheme && applies_map(steering, theta)) {
        spread_map(theta);
    }
}

static double read_clock(World *world)
{
    Steering *steering = (Steering *)world->machine.store.observer;
    return SECONDS_BETWEEN_READINGS * (double)steering->runtime_readings++;
}

void steering_start(Steering *steering, const Program *program, Choices choices)
{
    Options options = program->options;
    options.literal = true;
    options.has_seed = true;
    steering->observer = (Observer){.step = steering_step, .created = steering_created};
    steering->order.choose = choose_order;
    steering->interpreter = interpreter_create(&options);
    steering->is_scheme = program->language == &scheme_language;
    steering->choices = choices;
    steering->interpreter->world.clock = read_clock;
    steering->interpreter->world.machine.store.observer = &steering->observer;
    steering->interpreter->world.machine.order = &steering->order;
}

void steering_check_finished(const Steering *steering)
{
    if (steering->choices_made < steering->choices.count) {
        refuse_choice(&steering->choices.items[steering->choices_made]);
    }
}
