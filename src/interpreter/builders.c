#include "interpreter/builders.h"

const Exp *make_let(Span span, size_t count, Variable *const *variables, const Exp *const *values,
                    size_t body_count, const Exp *const *body)
{
    const LambdaExp *lambda = make_lambda(span, count, variables, false, body_count, body);
    return make_call(span, &lambda->exp, count, values);
}

const Exp *make_undefined_let(Span span, size_t count, Variable *const *variables,
                              size_t body_count, const Exp *const *body)
{
    ExpList values = {0};
    while (values.count < count) {
        ARRAY_PUSH(&values, make_constant(span, UNDEFINED));
    }
    return make_let(span, count, variables, values.items, body_count, body);
}

const Exp *make_sequence(Span span, size_t count, const Exp *const *commands)
{
    return count == 1 ? commands[0] : make_let(span, 0, NULL, NULL, count, commands);
}

const Exp *make_letrec(Span span, size_t count, Variable *const *variables, const Exp *const *inits,
                       const Symbol *temporary_name, size_t body_count, const Exp *const *body)
{
    if (count == 0) {
        return make_sequence(span, body_count, body);
    }
    VariableList temporaries = {0};
    ExpList commands = {0};
    for (size_t index = 0; index < count; index++) {
        Variable *temporary =
            make_variable(temporary_name != NULL ? temporary_name : variables[index]->name);
        ARRAY_PUSH(&temporaries, temporary);
        ARRAY_PUSH(&commands,
                   make_assignment(span, variables[index], make_reference(span, temporary)));
    }
    for (size_t index = 0; index < body_count; index++) {
        ARRAY_PUSH(&commands, body[index]);
    }
    const Exp *assigning =
        make_let(span, count, temporaries.items, inits, commands.count, commands.items);
    return make_undefined_let(span, count, variables, 1, &assigning);
}

const Exp *named_after(const Variable *variable, const Exp *value)
{
    if (value->kind == EXP_LAMBDA && ((const LambdaExp *)value)->name == NULL) {
        ((LambdaExp *)value)->name = variable->name;
    }
    return value;
}
