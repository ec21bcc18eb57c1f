#include "lang/fl/emit.h"

#include "lang/library.h"
#include "procedures/utf8.h"
#include "semantics/number.h"

const Exp *emit_call(Site site, const char *name, const Exp *first, const Exp *second)
{
    return make_call(site.span, library_reference(site.interpreter, site.span, name),
                     second == NULL ? 1 : 2, (const Exp *[]){first, second});
}

const Exp *emit_string(Site site, const char *text)
{
    return make_constant(site.span, freeze(string_from_utf8(NULL, text, strlen(text))));
}

const Exp *emit_literal(Site site, Value literal)
{
    if (is_symbol(literal) && !fl_is_plain_symbol(as_symbol(literal))) {
        return emit_call(site, "string->symbol", emit_string(site, as_symbol(literal)->name), NULL);
    }
    return make_constant(site.span, literal);
}

const Exp *emit_error(Site site, const char *fault, const Exp *culprit)
{
    return emit_call(site, "%fl-error", emit_string(site, fault), culprit);
}

const Exp *emit_primop(Site site, const Primop *primop, const Exp *first, const Exp *second)
{
    switch (primop->operation) {
    case OPERATION_TYPE_TEST:
        return emit_type_test(site, primop->tested, first);
    case OPERATION_AND:
        return make_if(site.span, first, second, make_constant(site.span, FALSE_VALUE));
    case OPERATION_OR:
        return make_if(site.span, first, make_constant(site.span, TRUE_VALUE), second);
    case OPERATION_UNEQUAL:
        return emit_call(site, "not", emit_call(site, "=", first, second), NULL);
    default:
        return emit_call(site, primop->scheme, first, second);
    }
}

const Exp *emit_type_test(Site site, Outcomes type, const Exp *value)
{
    return emit_call(site, fl_type(type)->predicate, value, NULL);
}

const Exp *emit_nonzero_test(Site site, const Exp *integer)
{
    const Exp *zero = make_constant(site.span, fixnum_value(0));
    return emit_call(site, "not", emit_call(site, "=", integer, zero), NULL);
}

const Exp *emit_thunk_test(Site site, const Exp *exp)
{
    return emit_call(site, "vector?", exp, NULL);
}

const Exp *emit_suspension(Site site, const Exp *body)
{
    return &make_lambda(site.span, 0, NULL, false, 1, &body)->exp;
}

const Exp *emit_thunk(Site site, const Exp *body)
{
    return emit_call(site, "vector", make_constant(site.span, FALSE_VALUE),
                     emit_suspension(site, body));
}

const Exp *emit_force(Site site, const Exp *reference)
{
    return make_if(site.span, emit_thunk_test(site, reference),
                   emit_call(site, "%fl-force", reference, NULL), reference);
}

Variable *emit_variable(const Symbol *name)
{
    return make_variable(fl_is_plain_symbol(name) ? name : intern("variable"));
}

const Exp *emit_let(Site site, Variable *variable, const Exp *value, const Exp *body)
{
    return make_call(site.span, &make_lambda(site.span, 1, &variable, false, 1, &body)->exp, 1,
                     &value);
}

/* (let ((I <undefined>) ...) (let ((temp E) ...) (set! I temp) ... body)) */
const Exp *emit_letrec(Site site, CoreVariables variables, CoreExps values, const Exp *body)
{
    Span span = site.span;
    size_t count = variables.count;
    CoreVariables temporaries = {0};
    CoreExps commands = {0};
    CoreExps undefined = {0};
    for (size_t index = 0; index < count; index++) {
        Variable *temporary = make_variable(intern("temp"));
        ARRAY_PUSH(&temporaries, temporary);
        ARRAY_PUSH(&commands,
                   make_assignment(span, variables.items[index], make_reference(span, temporary)));
        ARRAY_PUSH(&undefined, make_constant(span, UNDEFINED));
    }
    ARRAY_PUSH(&commands, body);
    const LambdaExp *inner =
        make_lambda(span, count, temporaries.items, false, commands.count, commands.items);
    const Exp *initialise = make_call(span, &inner->exp, count, values.items);
    const LambdaExp *outer = make_lambda(span, count, variables.items, false, 1, &initialise);
    return make_call(span, &outer->exp, count, undefined.items);
}
