#include "semantics/syntax.h"

static Exp node(ExpKind kind, Span span)
{
    return (Exp){kind, span_is_users(span), span};
}

Variable *make_variable(const Symbol *name)
{
    return NEW(Variable, .name = name, .cell = UNDEFINED);
}

Exps make_exps(size_t count, const Exp *const *items)
{
    const Exp **copy = count == 0 ? NULL : NEW_ARRAY(const Exp *, count);
    for (size_t index = 0; index < count; index++) {
        copy[index] = items[index];
    }
    return (Exps){copy, (uint32_t)count, 0};
}

const Exp *make_constant(Span span, Value value)
{
    return &NEW(ConstantExp, node(EXP_CONSTANT, span), value)->exp;
}

const Exp *make_reference(Span span, Variable *variable)
{
    return &NEW(VariableExp, node(EXP_VARIABLE, span), variable)->exp;
}

const Exp *make_call(Span span, const Exp *callee, size_t count, const Exp *const *operands)
{
    const Exp **parts = NEW_ARRAY(const Exp *, count + 1);
    parts[0] = callee;
    for (size_t index = 0; index < count; index++) {
        parts[index + 1] = operands[index];
    }
    return &NEW(CallExp, node(EXP_CALL, span), {parts, (uint32_t)count + 1, 0})->exp;
}

LambdaExp *make_lambda(Span span, size_t count, Variable *const *parameters, bool has_rest,
                       size_t body_count, const Exp *const *body)
{
    Variable **copy = count == 0 ? NULL : NEW_ARRAY(Variable *, count);
    LambdaExp *lambda = NEW(LambdaExp, node(EXP_LAMBDA, span), copy, count - has_rest, has_rest,
                            make_exps(body_count - 1, body), body[body_count - 1], NULL);
    for (size_t index = 0; index < count; index++) {
        ASSERT(parameters[index]->binder == NULL);
        copy[index] = parameters[index];
        copy[index]->binder = lambda;
        copy[index]->index = (uint32_t)index;
    }
    return lambda;
}

const Exp *make_if(Span span, const Exp *test, const Exp *consequent, const Exp *alternate)
{
    return &NEW(IfExp, node(EXP_IF, span), test, consequent, alternate)->exp;
}

const Exp *make_assignment(Span span, Variable *variable, const Exp *value)
{
    variable->is_assigned = true;
    return &NEW(SetExp, node(EXP_SET, span), variable, value, false)->exp;
}

const Exp *make_definition(Span span, Variable *variable, const Exp *value)
{
    variable->is_assigned = true;
    return &NEW(SetExp, node(EXP_SET, span), variable, value, true)->exp;
}
