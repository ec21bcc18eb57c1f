#include "interpreter/lowering.h"

#include "datum/utf8.h"
#include "interpreter/library.h"

Variable *variable_named(const char *name)
{
    Text spelling = {0};
    for (; *name != '\0'; name++) {
        if (*name >= 'A' && *name <= 'Z') {
            text_append_byte(&spelling, (char)(*name - 'A' + 'a'));
        } else if (*name == '\'') {
            text_append_byte(&spelling, '*');
        } else if ((unsigned char)*name < 0x80) {
            text_append_byte(&spelling, *name);
        } else if (!is_utf8_continuation(*name)) {
            text_append_byte(&spelling, '_');
        }
    }
    return make_variable(intern(text_string(&spelling)));
}

const Exp *lower_string(Span span, const char *text)
{
    return make_constant(span, freeze(string_of_text(NULL, text, strlen(text))));
}

const Exp *lower_symbol(Span span, const char *name)
{
    return make_constant(span, symbol_value(intern(name)));
}

const Exp *lower_library_call(Interpreter *interpreter, Span span, const char *name, size_t count,
                              const Exp *const *operands)
{
    return make_call(span, library_reference(interpreter, span, name), count, operands);
}

const Exp *lower_lambda(Span span, size_t count, Variable *const *parameters, const Exp *body)
{
    return &make_lambda(span, count, parameters, false, 1, &body)->exp;
}

const Exp *lower_letrec(Span span, size_t count, Variable *const *variables,
                        const Exp *const *values, const Exp *body)
{
    return make_letrec(span, count, variables, values, intern("temp"), 1, &body);
}

const Exp *lower_lets(Span span, const Lets *lets, const Exp *body)
{
    for (size_t index = lets->count; index-- > 0;) {
        const Let *let = &lets->items[index];
        body = make_let(span, 1, &let->variable, &let->value, 1, &body);
    }
    return body;
}

static bool may_fail_or_loop(const Exp *exp)
{
    return exp->kind == EXP_CALL || exp->kind == EXP_IF;
}

void evaluate_operands(Lets *lets, size_t count, const Exp **operands)
{
    for (size_t index = 0; index < count; index++) {
        if (may_fail_or_loop(operands[index])) {
            Variable *variable = variable_named("operand");
            ARRAY_PUSH(lets, (Let){variable, operands[index]});
            operands[index] = make_reference(operands[index]->span, variable);
        }
    }
}

void order_operands(Lets *lets, size_t count, const Exp **operands)
{
    while (count > 0 && !may_fail_or_loop(operands[count - 1])) {
        count--;
    }
    if (count > 0) {
        evaluate_operands(lets, count - 1, operands);
    }
}

const Exp *lower_ordered_call(Interpreter *interpreter, Span span, const char *name, size_t count,
                              const Exp **operands)
{
    Lets lets = {0};
    order_operands(&lets, count, operands);
    return lower_lets(span, &lets, lower_library_call(interpreter, span, name, count, operands));
}
