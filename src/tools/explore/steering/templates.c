#include "tools/explore/steering/templates.h"

#include "base/stack.h"
#include "semantics/auxiliary.h"
#include "semantics/expressions.h"
#include "tools/explore/steering/sharing.h"

enum {
    MOST_INPUTS = 2
};

typedef struct Input {
    uint32_t position;
    const ConstantExp *literal; /* if it is a list or a vector that has no comma */
    Rebuilding *rebuilding;
} Input;

/* A procedure that takes one step. The last is given the values of all the operands, and each other
 * is called with none, and finds those that it needs in its continuation. */
typedef struct Step {
    Procedure procedure;
    Steering *steering;
    TemplateRole role;
    Value builder;
    Input inputs[MOST_INPUTS];
    size_t input_count;
    const Exp *subject;
    const uint32_t *consumers; /* only in the last */
} Step;

/* The continuation of one evaluation of an unquoted part. */
typedef struct ThenRest {
    ThenOperands then;
    bool has_returned;
} ThenRest;

typedef struct Flattening {
    Steering *steering;
    ExpList operands;
    Positions consumers;
} Flattening;

static const Value *values_for(const Step *step, Values epsilons, const ExprCont *kappa)
{
    if (step->consumers == NULL) {
        return call_so_far(step->steering, kappa).values;
    }
    Value *values = NEW_ARRAY(Value, 1 + values_count(epsilons));
    values_to_array(epsilons, values + 1);
    return values;
}

static CommandCont take_step(const Procedure *self, Values epsilons, const Point *omega,
                             const ExprCont *kappa)
{
    (void)omega;
    const Step *step = (const Step *)self;
    Steering *steering = step->steering;
    /* In a trial of likeness.c no choice is made. */
    bool is_steered = steering->interpreter->world.machine.order != NULL;
    const Value *values = values_for(step, epsilons, kappa);
    Value arguments[MOST_INPUTS] = {NULL_VALUE, NULL_VALUE};
    for (size_t index = 0; index < step->input_count; index++) {
        const Input *input = &step->inputs[index];
        if (values[input->position] == NO_VALUE) {
            steering_refuse(steering);
        }
        arguments[index] = input->literal != NULL && is_steered
                               ? literal_part(steering, input->literal, input->rebuilding)
                               : values[input->position];
    }
    bool copies = step->role == TEMPLATE_LAST_SPLICE && is_steered &&
                  copies_spliced_list(steering, arguments[0], step->subject);
    return applicate(step->builder, values_from_array(step->input_count + copies, arguments),
                     kappa);
}

static const Behaviour step_behaviour = {take_step, hidden_signature};

static TemplateRole role_of(const Steering *steering, const Exp *exp)
{
    return (TemplateRole)(uintptr_t)table_get(&steering->template_roles, exp);
}

static bool is_step(TemplateRole role)
{
    return role == TEMPLATE_CONSTRUCTION || role == TEMPLATE_SPLICE || role == TEMPLATE_LAST_SPLICE;
}

static const Exp *call_of(const Step *step, Span span, size_t count, const Exp *const *operands)
{
    return make_call(span, make_constant(span, procedure_value(&step->procedure)), count, operands);
}

/* Adds the operands that the call's step needs. */
static Step *flatten(Flattening *flattening, const CallExp *call)
{
    check_stack(call->exp.span);
    Steering *steering = flattening->steering;
    Step *step = NEW(Step, {&step_behaviour}, steering, role_of(steering, &call->exp),
                     ((const VariableExp *)call->parts.items[0])->variable->cell,
                     .input_count = call->parts.count - 1);
    for (size_t index = 0; index < step->input_count; index++) {
        const Exp *part = call->parts.items[index + 1];
        TemplateRole role = role_of(steering, part);
        const Step *inner = is_step(role) ? flatten(flattening, (const CallExp *)part) : NULL;
        ARRAY_PUSH(&flattening->operands,
                   inner == NULL ? part : call_of(inner, part->span, 0, NULL));
        ARRAY_PUSH(&flattening->consumers, 0);
        if (inner == NULL && role != TEMPLATE_LITERAL && part->kind != EXP_VARIABLE) {
            table_put(&steering->unquoted_parts, part, part);
        }
        Input *input = &step->inputs[index];
        input->position = (uint32_t)flattening->operands.count;
        for (size_t used = 0; inner != NULL && used < inner->input_count; used++) {
            flattening->consumers.items[inner->inputs[used].position] = input->position;
        }
        if (role == TEMPLATE_LITERAL) {
            Value value = ((const ConstantExp *)part)->value;
            input->literal = is_pair(value) || is_vector(value) ? (const ConstantExp *)part : NULL;
            input->rebuilding = allocate(sizeof(Rebuilding));
        } else if (step->subject == NULL) {
            step->subject = inner == NULL ? part : inner->subject;
        }
    }
    return step;
}

const Exp *edit_template(Interpreter *interpreter, const Exp *exp, TemplateRole role)
{
    Steering *steering = (Steering *)interpreter->world.machine.store.observer;
    if (role != TEMPLATE_WHOLE || !is_step(role_of(steering, exp))) {
        /* A whole quasiquotation with no comma is a quotation, even inside another. */
        if (role_of(steering, exp) != TEMPLATE_WHOLE) {
            table_put(&steering->template_roles, exp, (const void *)(uintptr_t)role);
        }
        return exp;
    }
    steering->is_past_version_1 = true;
    Flattening flattening = {steering};
    ARRAY_PUSH(&flattening.consumers, 0);
    Step *last = flatten(&flattening, (const CallExp *)exp);
    last->consumers = flattening.consumers.items;
    return call_of(last, exp->span, flattening.operands.count, flattening.operands.items);
}

static bool awaits_unquoted_part(const Steering *steering, const ExprCont *kappa)
{
    return kappa->kind == &then_operands_kind &&
           table_get(&steering->unquoted_parts, kappa->exp) != NULL;
}

void begin_unquoted_part(const Steering *steering, CommandCont *theta)
{
    if (theta->kappa->exp == theta->eval.exp && awaits_unquoted_part(steering, theta->kappa)) {
        theta->kappa = &NEW(ThenRest, *(const ThenOperands *)theta->kappa)->then.psi.kappa;
    }
}

void end_unquoted_part(Steering *steering, CommandCont *theta)
{
    if (!awaits_unquoted_part(steering, theta->kappa) || values_count(theta->values) != 1) {
        return;
    }
    ThenRest *rest = (ThenRest *)theta->kappa;
    if (!rest->has_returned) {
        rest->has_returned = true;
        return;
    }
    CallSoFar so_far = call_so_far(steering, theta->kappa);
    Exps old = so_far.call->parts;
    const Exp **parts = NEW_ARRAY(const Exp *, old.count);
    for (size_t position = 0; position < old.count; position++) {
        const Exp *part = old.items[position];
        Value value = part == theta->kappa->exp ? theta->values.first : so_far.values[position];
        parts[position] = value == NO_VALUE ? part : make_constant(part->span, value);
    }
    TELL_LISTENER(steering, on_cut_short);
    *theta = eval(make_call(so_far.call->exp.span, parts[0], old.count - 1, parts + 1),
                  rest->then.rho, so_far.kappa);
}

const uint32_t *template_consumers(const CallExp *call)
{
    const Step *step = (const Step *)constant_operator(&call->exp, &step_behaviour);
    return step == NULL ? NULL : step->consumers;
}

TemplateStep template_step(const Exp *operand)
{
    const Step *step = (const Step *)constant_operator(operand, &step_behaviour);
    return step == NULL || step->consumers != NULL
               ? (TemplateStep){0}
               : (TemplateStep){step->subject, step->role != TEMPLATE_CONSTRUCTION,
                                step->role == TEMPLATE_CONSTRUCTION &&
                                    step->input_count == MOST_INPUTS};
}
