#include "base/stack.h"
#include "fused/recognise/recogniser.h"

Shape *new_shape(ShapeKind kind, const Exp *exp, size_t count)
{
    return NEW(Shape, kind, exp, count == 0 ? NULL : NEW_ARRAY(Shape *, count), count);
}

LocalBinding **bind_parameters(Recogniser *recogniser, const LambdaExp *lambda)
{
    LocalBinding **bindings = NEW_ARRAY(LocalBinding *, parameter_count(lambda) + 1);
    for (size_t index = 0; index < parameter_count(lambda); index++) {
        bindings[index] = allocate(sizeof(LocalBinding));
        table_put(&recogniser->bindings, lambda->parameters[index], bindings[index]);
    }
    return bindings;
}

static Shape *recognise_sequence(Recogniser *recogniser, Exps commands, const Exp *last)
{
    Shape *sequence = new_shape(SHAPE_SEQUENCE, last, commands.count - commands.from + 1);
    Shape **part = sequence->parts;
    for (; !exps_are_empty(commands); commands = exps_rest(commands)) {
        *part++ = recognise(recogniser, exps_first(commands));
    }
    *part = recognise(recogniser, last);
    return sequence->count == 1 ? *part : sequence;
}

Shape *recognise_body(Recogniser *recogniser, const LambdaExp *lambda, size_t first)
{
    Exps commands = {lambda->commands.items, lambda->commands.count, (uint32_t)first};
    return recognise_sequence(recogniser, commands, lambda->body);
}

static Function *recognise_function(Recogniser *recogniser, const LambdaExp *lambda)
{
    Function *function =
        NEW(Function, lambda, bind_parameters(recogniser, lambda), parameter_count(lambda));
    function->body = recognise_body(recogniser, lambda, 0);
    return function;
}

const LambdaExp *let_lambda(const Exp *exp)
{
    if (exp->kind != EXP_CALL) {
        return NULL;
    }
    Exps parts = ((const CallExp *)exp)->parts;
    const LambdaExp *lambda = (const LambdaExp *)parts.items[0];
    bool fits = parts.items[0]->kind == EXP_LAMBDA && !lambda->has_rest &&
                lambda->required == parts.count - 1;
    return fits ? lambda : NULL;
}

/* An undefined operand goes straight to a location, which each reference then checks. */
static void box_undefined(LocalBinding **bindings, Shape **operands, size_t count)
{
    for (size_t index = 0; index < count; index++) {
        if (operands[index]->kind == SHAPE_CONSTANT && operands[index]->constant == UNDEFINED) {
            bindings[index]->is_boxed = true;
        }
    }
}

/* ((lambda (I*) Γ* E0) E*): the procedure is made only to be applied at once. */
static Shape *recognise_let(Recogniser *recogniser, const CallExp *call, const LambdaExp *lambda)
{
    Shape *let = new_shape(SHAPE_LET, &call->exp, lambda->required + 1);
    for (size_t index = 0; index < lambda->required; index++) {
        let->parts[index] = recognise(recogniser, call->parts.items[index + 1]);
    }
    let->bindings = bind_parameters(recogniser, lambda);
    let->binding_count = lambda->required;
    let->parts[lambda->required] = recognise_body(recogniser, lambda, 0);
    box_undefined(let->bindings, let->parts, let->binding_count);
    return let;
}

static Shape *recognise_call(Recogniser *recogniser, const CallExp *call)
{
    const LambdaExp *lambda = let_lambda(&call->exp);
    if (recogniser->may_skip_calls) {
        Shape *recursion = lambda != NULL ? recognise_letrec(recogniser, call)
                                          : recognise_named_let(recogniser, call);
        if (recursion != NULL || lambda != NULL) {
            return recursion != NULL ? recursion : recognise_let(recogniser, call, lambda);
        }
    }
    Shape *shape = new_shape(SHAPE_CALL, &call->exp, call->parts.count);
    for (size_t index = 0; index < shape->count; index++) {
        shape->parts[index] = recognise(recogniser, call->parts.items[index]);
    }
    if (shape->parts[0]->kind == SHAPE_LAMBDA) {
        const Function *callee = shape->parts[0]->function;
        size_t required = callee->lambda->required;
        box_undefined(callee->parameters, shape->parts + 1,
                      required < shape->count - 1 ? required : shape->count - 1);
    }
    return shape;
}

static Shape *constant_shape(const Exp *exp, Value constant)
{
    return NEW(Shape, SHAPE_CONSTANT, exp, .constant = constant);
}

static Shape *recognise_reference(Recogniser *recogniser, const VariableExp *reference)
{
    if (reference->variable->binder == NULL) {
        return NEW(Shape, SHAPE_GLOBAL, &reference->exp, .variable = reference->variable);
    }
    LocalBinding *binding = table_get(&recogniser->bindings, reference->variable);
    binding->references++;
    return NEW(Shape, SHAPE_LOCAL, &reference->exp, .binding = binding);
}

static Shape *recognise_assignment(Recogniser *recogniser, const SetExp *set)
{
    bool is_global = set->variable->binder == NULL;
    Shape *shape = new_shape(is_global ? SHAPE_SET_GLOBAL : SHAPE_SET_LOCAL, &set->exp, 1);
    if (set->is_definition && set->value->kind == EXP_LAMBDA) {
        /* It stands at top level and so captures nothing. Its body can wait until it is called. */
        const LambdaExp *lambda = (const LambdaExp *)set->value;
        shape->parts[0] = NEW(Shape, SHAPE_LAMBDA, set->value,
                              .function = NEW(Function, lambda, .count = parameter_count(lambda)));
    } else {
        shape->parts[0] = recognise(recogniser, set->value);
    }
    if (is_global) {
        shape->variable = set->variable;
    } else {
        shape->binding = table_get(&recogniser->bindings, set->variable);
        shape->binding->is_boxed = true;
    }
    return shape;
}

static Shape *recognise_conditional(Recogniser *recogniser, const IfExp *conditional)
{
    Shape *shape = new_shape(SHAPE_IF, &conditional->exp, 3);
    shape->parts[0] = recognise(recogniser, conditional->test);
    shape->parts[1] = recognise(recogniser, conditional->consequent);
    shape->parts[2] = conditional->alternate != NULL
                          ? recognise(recogniser, conditional->alternate)
                          : constant_shape(&conditional->exp, UNSPECIFIED);
    return shape;
}

Shape *recognise(Recogniser *recogniser, const Exp *exp)
{
    check_stack(exp->span);
    switch (exp->kind) {
    case EXP_CONSTANT:
        return constant_shape(exp, ((const ConstantExp *)exp)->value);
    case EXP_VARIABLE:
        return recognise_reference(recogniser, (const VariableExp *)exp);
    case EXP_CALL:
        return recognise_call(recogniser, (const CallExp *)exp);
    case EXP_LAMBDA:
        return NEW(Shape, SHAPE_LAMBDA, exp,
                   .function = recognise_function(recogniser, (const LambdaExp *)exp));
    case EXP_IF:
        return recognise_conditional(recogniser, (const IfExp *)exp);
    case EXP_SET:
        return recognise_assignment(recogniser, (const SetExp *)exp);
    }
    UNREACHABLE();
}

Function *recognise_program(Exps exps, bool may_skip_calls)
{
    Recogniser recogniser = {.may_skip_calls = may_skip_calls};
    Exps commands = {exps.items, exps.count - 1, exps.from};
    Function *program = NEW(
        Function, .body = recognise_sequence(&recogniser, commands, exps.items[exps.count - 1]));
    find_captures(program);
    return program;
}

Function *recognise_procedure(const LambdaExp *lambda, bool may_skip_calls)
{
    Recogniser recogniser = {.may_skip_calls = may_skip_calls};
    Function *function = recognise_function(&recogniser, lambda);
    find_captures(function);
    return function;
}
