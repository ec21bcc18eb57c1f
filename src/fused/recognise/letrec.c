/* Recognises what R5RS 7.3 expands letrec, named let and do into, and finds the loops in it. */
#include "base/stack.h"
#include "fused/recognise/recogniser.h"

/* Each round drops the functions that are not loops. Stopping early only finds fewer. */
enum {
    MOST_LOOP_ROUNDS = 4
};

/* What make_letrec builds:
 * ((lambda (v ...) ((lambda (t ...) (set! v t) ... Γ* E0) init ...)) undefined ...) */
typedef struct Letrec {
    const CallExp *call;
    const LambdaExp *outer;
    const LambdaExp *inner;
    Exps inits; /* from item 1 */
    size_t count;
} Letrec;

static bool is_reference_to(const Exp *exp, const Variable *variable)
{
    return exp->kind == EXP_VARIABLE && ((const VariableExp *)exp)->variable == variable;
}

static bool match_letrec(const Exp *exp, Letrec *letrec)
{
    const LambdaExp *outer = let_lambda(exp);
    const LambdaExp *inner = outer == NULL ? NULL : let_lambda(outer->body);
    if (inner == NULL || outer->commands.count != 0 || inner->required != outer->required ||
        inner->commands.count < outer->required || outer->required == 0) {
        return false;
    }
    *letrec = (Letrec){(const CallExp *)exp, outer, inner, ((const CallExp *)outer->body)->parts,
                       outer->required};
    for (size_t index = 0; index < letrec->count; index++) {
        const Exp *operand = letrec->call->parts.items[index + 1];
        const SetExp *set = (const SetExp *)inner->commands.items[index];
        if (operand->kind != EXP_CONSTANT || ((const ConstantExp *)operand)->value != UNDEFINED ||
            set->exp.kind != EXP_SET || set->variable != outer->parameters[index] ||
            !is_reference_to(set->value, inner->parameters[index])) {
            return false;
        }
    }
    return true;
}

static void count_tail_calls(const Shape *shape)
{
    check_stack(shape->exp->span);
    if (shape->kind == SHAPE_CALL && shape->parts[0]->kind == SHAPE_LOCAL) {
        Function *callee = shape->parts[0]->binding->function;
        if (callee != NULL && !callee->lambda->has_rest && callee->count == shape->count - 1) {
            callee->tail_calls++;
        }
    }
    for (size_t index = 0; shape->kind == SHAPE_LETREC && index < shape->binding_count; index++) {
        if (shape->bindings[index]->function->is_loop) {
            count_tail_calls(shape->bindings[index]->function->body);
        }
    }
    if (shape->kind == SHAPE_IF) {
        count_tail_calls(shape->parts[1]);
    }
    if (shape->kind == SHAPE_IF || shape->kind == SHAPE_SEQUENCE || shape->kind == SHAPE_LET ||
        shape->kind == SHAPE_LETREC) {
        count_tail_calls(last_part(shape));
    }
}

/* A function is a loop if it is only ever called, with the right number of arguments, in a tail
 * context of its letrec or of another loop. Each call then has the letrec's own continuation. */
static void find_loops(const Shape *letrec)
{
    for (size_t index = 0; index < letrec->binding_count; index++) {
        letrec->bindings[index]->function->is_loop = true;
    }
    bool has_changed = true;
    for (size_t round = 0; has_changed; round++) {
        for (size_t index = 0; index < letrec->binding_count; index++) {
            letrec->bindings[index]->function->tail_calls = 0;
        }
        count_tail_calls(letrec);
        has_changed = false;
        for (size_t index = 0; index < letrec->binding_count; index++) {
            const LocalBinding *binding = letrec->bindings[index];
            if (binding->function->is_loop &&
                (round == MOST_LOOP_ROUNDS ||
                 binding->function->tail_calls < binding->references)) {
                binding->function->is_loop = false;
                has_changed = true;
            }
        }
    }
}

typedef struct Bound {
    ARRAY(LocalBinding *) bindings;
    ARRAY(Shape *) values;
} Bound;

static void bind(Bound *bound, LocalBinding *binding, Shape *value)
{
    ARRAY_PUSH(&bound->bindings, binding);
    ARRAY_PUSH(&bound->values, value);
}

static Shape *let_around(const Exp *exp, Bound *bound, Shape *body)
{
    if (bound->bindings.count == 0) {
        return body;
    }
    ARRAY_PUSH(&bound->values, body);
    return NEW(Shape, SHAPE_LET, exp, bound->values.items, bound->values.count,
               .bindings = bound->bindings.items, .binding_count = bound->bindings.count);
}

/* Recognises the inits, and says which variables an init might reach while they are undefined.
 * A lambda or a constant reaches none, and nothing calls a lambda before it is assigned. */
static Shape **recognise_inits(Recogniser *recogniser, const Letrec *letrec,
                               LocalBinding **variables, bool *is_inert)
{
    Shape **inits = NEW_ARRAY(Shape *, letrec->count);
    for (size_t index = 0; index < letrec->count; index++) {
        const Exp *init = letrec->inits.items[index + 1];
        if (init->kind != EXP_LAMBDA && init->kind != EXP_CONSTANT) {
            inits[index] = recognise(recogniser, init);
        }
    }
    for (size_t index = 0; index < letrec->count; index++) {
        is_inert[index] = inits[index] == NULL && variables[index]->references == 0;
    }
    for (size_t index = 0; index < letrec->count; index++) {
        if (inits[index] == NULL) {
            inits[index] = recognise(recogniser, letrec->inits.items[index + 1]);
        }
    }
    return inits;
}

/* A variable whose init is a lambda or a constant, and that no other init mentions and nothing else
 * assigns, is bound to its value from the start. The others keep the report's expansion:
 *
 *   (let ((other undefined) ... (v constant) ...)
 *     (letrec ((v lambda) ...)
 *       (let ((t init) ...) (set! other t) ... body)))
 *
 * `body` is NULL for the letrec's own. */
static Shape *build_letrec(Recogniser *recogniser, const Letrec *letrec, const Exp *exp,
                           Shape *body)
{
    LocalBinding **variables = bind_parameters(recogniser, letrec->outer);
    bool *is_inert = NEW_ARRAY(bool, letrec->count);
    Shape **inits = recognise_inits(recogniser, letrec, variables, is_inert);
    LocalBinding **temporaries = bind_parameters(recogniser, letrec->inner);
    if (body == NULL) {
        body = recognise_body(recogniser, letrec->inner, letrec->count);
    } else {
        body->parts[0] = recognise(recogniser, letrec->inner->body);
    }

    Bound outer = {0};
    Bound inner = {0};
    ARRAY(LocalBinding *) functions = {0};
    ARRAY(Shape *) commands = {0};
    for (size_t index = 0; index < letrec->count; index++) {
        LocalBinding *variable = variables[index];
        Shape *init = inits[index];
        bool is_undefined = init->kind == SHAPE_CONSTANT && init->constant == UNDEFINED;
        temporaries[index]->is_boxed |= is_undefined;
        if (!is_inert[index] || variable->is_boxed || temporaries[index]->is_boxed ||
            temporaries[index]->references > 0) {
            ARRAY_PUSH(&commands, recognise(recogniser, letrec->inner->commands.items[index]));
            bind(&outer, variable, recognise(recogniser, letrec->call->parts.items[index + 1]));
            bind(&inner, temporaries[index], init);
        } else if (init->kind == SHAPE_CONSTANT) {
            bind(&outer, variable, init);
        } else {
            variable->function = init->function;
            ARRAY_PUSH(&functions, variable);
        }
    }
    ARRAY_PUSH(&commands, body);
    Shape *shape = new_shape(SHAPE_LETREC, exp, 1);
    shape->bindings = functions.items;
    shape->binding_count = functions.count;
    shape->parts[0] =
        let_around(exp, &inner, NEW(Shape, SHAPE_SEQUENCE, exp, commands.items, commands.count));
    find_loops(shape);
    return let_around(exp, &outer, shape);
}

Shape *recognise_letrec(Recogniser *recogniser, const CallExp *call)
{
    Letrec letrec;
    return match_letrec(&call->exp, &letrec) ? build_letrec(recogniser, &letrec, &call->exp, NULL)
                                             : NULL;
}

/* ((letrec ((v lambda)) v) E*) is (letrec ((v lambda)) (v E*)), since E* cannot mention v. */
Shape *recognise_named_let(Recogniser *recogniser, const CallExp *call)
{
    Letrec letrec;
    if (!match_letrec(call->parts.items[0], &letrec) || letrec.count != 1 ||
        letrec.inits.items[1]->kind != EXP_LAMBDA || letrec.inner->commands.count != 1 ||
        !is_reference_to(letrec.inner->body, letrec.outer->parameters[0])) {
        return NULL;
    }
    Shape *first_call = new_shape(SHAPE_CALL, &call->exp, call->parts.count);
    for (size_t index = 1; index < first_call->count; index++) {
        first_call->parts[index] = recognise(recogniser, call->parts.items[index]);
    }
    return build_letrec(recogniser, &letrec, &call->exp, first_call);
}
