#include "tools/explore/steering/steering.h"

#include "base/failure.h"
#include "lang/languages.h"
#include "procedures/conduct.h"
#include "semantics/auxiliary.h"
#include "semantics/expressions.h"
#include "semantics/procedures.h"
#include "tools/explore/steering/comparisons.h"
#include "tools/explore/steering/first_version.h"
#include "tools/explore/steering/identity.h"
#include "tools/explore/steering/looks.h"
#include "tools/explore/steering/mapping.h"
#include "tools/explore/steering/sharing.h"
#include "tools/explore/steering/templates.h"
#include "tools/explore/steering/unspecified.h"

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

void steering_refuse(const Steering *steering)
{
    refuse_choice(&steering->choices.items[steering->choices_made - 1]);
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
    TELL_LISTENER(steering, on_call, call, permutation);
    return permutation;
}

bool steering_pose(Steering *steering, Question *question)
{
    question->point = steering->points;
    const Choice *choice = next_choice(steering);
    if (choice != NULL && choice->first.count > 0) {
        refuse_choice(choice);
    }
    if (!is_unspecified(question->tested)) {
        steering->is_past_version_1 = true;
        note_private_change(steering);
    }
    TELL_LISTENER(steering, on_question, question);
    return choice != NULL;
}

bool steering_ask(Steering *steering, Question question)
{
    bool is_flipped = steering_pose(steering, &question);
    TELL_LISTENER(steering, on_consequence, &question);
    return is_flipped;
}

bool applies_built_in(const CommandCont *theta)
{
    return theta->kind == &primitive_kind ||
           (theta->kind == &applicate_kind && is_procedure(theta->call.procedure) &&
            as_procedure(theta->call.procedure)->behaviour == &builtin_behaviour);
}

CallSoFar call_so_far(Steering *steering, const ExprCont *of_part)
{
    ASSERT(of_part->kind == &then_operands_kind);
    size_t turn = 0;
    const ExprCont *end = of_part->next;
    for (; end->kind == &then_prepend_kind; end = end->next) {
        turn++;
    }
    Permutation permutation = ((const ThenApplicate *)end)->permutation;
    size_t count = ((const CallExp *)end->exp)->parts.count;
    Value *values = NEW_ARRAY(Value, count);
    for (size_t position = 0; position < count; position++) {
        values[position] = NO_VALUE;
    }
    for (const ExprCont *earlier = of_part->next; turn-- > 0; earlier = earlier->next) {
        values[permutation == NULL ? turn : permutation[turn]] =
            ((const ThenWithValue *)earlier)->epsilon;
    }
    steering->work += count / WORK_PER_APPLICATION;
    return (CallSoFar){(const CallExp *)end->exp, values, end->next};
}

const Procedure *constant_operator(const Exp *call, const Behaviour *behaviour)
{
    const Exp *first = call->kind == EXP_CALL ? ((const CallExp *)call)->parts.items[0] : call;
    Value value = first != call && first->kind == EXP_CONSTANT ? ((const ConstantExp *)first)->value
                                                               : NO_VALUE;
    return is_procedure(value) && as_procedure(value)->behaviour == behaviour ? as_procedure(value)
                                                                              : NULL;
}

Signature hidden_signature(const Procedure *self)
{
    (void)self;
    return (Signature){.most = ANY_NUMBER};
}

static CommandCont run_send(const CommandCont *self, Store *sigma)
{
    (void)sigma;
    return resume(self->kappa, self->values);
}

/* The sending is left to a later step, so that a listener sees it. */
void answer_instead(CommandCont *theta, Value result)
{
    static const CommandKind kind = {EQUATION_OTHER, run_send};
    *theta = (CommandCont){&kind, theta->kappa, .values = one_value(result)};
}

static void steer_resume(Steering *steering, CommandCont *theta)
{
    const ExprCont *kappa = theta->kappa;
    Value *value = &theta->values.first;
    if (is_unspecified(*value)) {
        *value = as_settled(steering, numbered(steering, *value));
        if ((kappa->kind == &then_branch_kind || kappa->kind == &then_consequent_kind) &&
            settle_false(steering, *value, kappa->exp)) {
            *value = FALSE_VALUE;
        }
    } else if (steering->awaits_blank_string) {
        note_blank_string(steering, *value);
    } else if (opens_everything(steering)) {
        *value = with_identity(*value);
    }
    if (kappa == &final_continuation) {
        steering->answer = theta->values = with_booleans(steering, theta->values, SIZE_MAX);
    } else if (kappa->kind == &then_operands_kind && is_mapped_application(kappa->exp)) {
        end_mapped_application(steering, theta);
    } else {
        end_unquoted_part(steering, theta);
    }
}

static void steer_built_in(Steering *steering, CommandCont *theta)
{
    /* About as much as the message of an error shows. */
    const size_t cells_shown = 100;
    Conduct conduct = conduct_of(as_procedure(theta->call.procedure));
    Values arguments = with_booleans(steering, theta->call.arguments, cells_shown);
    theta->call.arguments = arguments;
    if (EFFECT_OF_MANNER(conduct.manner) == EFFECT_WRITES) {
        note_pair_write(steering, arguments.first);
        notice_sharing(steering, arguments.first);
    }
    if (!steer_comparison(steering, &conduct, theta)) {
        look_at_arguments(steering, &conduct, arguments);
        /* A look may have settled one more. */
        theta->call.arguments = with_booleans(steering, arguments, cells_shown);
    }
}

void steering_step(Observer *self, CommandCont *theta)
{
    Steering *steering = (Steering *)self;
    if (!steering->is_scheme) {
        return;
    }
    count_points_of_version_1(steering, theta);
    if (theta->kind == &resume_kind) {
        steer_resume(steering, theta);
    } else if (applies_built_in(theta)) {
        steer_built_in(steering, theta);
    } else if (theta->kind == &applicate_kind) {
        theta->call.procedure = as_settled(steering, theta->call.procedure);
        look_at(steering, theta->call.procedure);
        steer_map(steering, theta);
    } else if (steering->unquoted_parts.count > 0 && is_eval_step(theta)) {
        begin_unquoted_part(steering, theta);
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
    steering->observer = (Observer){.step = steering_step, .created = number_new_cells};
    steering->order.choose = choose_order;
    steering->interpreter = interpreter_create(&options);
    steering->is_scheme = program->language == &scheme_language;
    steering->choices = choices;
    steering->answer = NO_VALUES;
    steering->interpreter->edit_template = opens_everything(steering) ? edit_template : NULL;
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
