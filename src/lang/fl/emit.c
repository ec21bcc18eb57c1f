#include "lang/fl/emit.h"

#include "base/assertion.h"
#include "lang/fl/runtime.h"
#include "semantics/number.h"

const Exp *emit_call(Emitter site, const char *name, const Exp *first, const Exp *second)
{
    return lower_library_call(site.interpreter, site.span, name, second == NULL ? 1 : 2,
                              (const Exp *[]){first, second});
}

const Exp *emit_literal(Emitter site, Value literal)
{
    if (is_symbol(literal) && !fl_is_plain_symbol(as_symbol(literal))) {
        return emit_call(site, "string->symbol", lower_string(site.span, as_symbol(literal)->name),
                         NULL);
    }
    return make_constant(site.span, literal);
}

const Exp *emit_error(Emitter site, const char *fault, const Exp *culprit)
{
    return emit_call(site, NAME_FL_ERROR, lower_string(site.span, fault), culprit);
}

const Exp *emit_primop(Emitter site, const Primop *primop, const Exp *first, const Exp *second)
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
    case OPERATION_NOT:
    case OPERATION_SAME:
    case OPERATION_ADD:
    case OPERATION_SUBTRACT:
    case OPERATION_MULTIPLY:
    case OPERATION_QUOTIENT:
    case OPERATION_REMAINDER:
    case OPERATION_EQUAL:
    case OPERATION_LESS:
    case OPERATION_LESS_OR_EQUAL:
    case OPERATION_GREATER:
    case OPERATION_GREATER_OR_EQUAL:
    case OPERATION_FIRST:
    case OPERATION_SECOND:
        return emit_call(site, primop->scheme, first, second);
    }
    UNREACHABLE();
}

const Exp *emit_type_test(Emitter site, Outcomes type, const Exp *value)
{
    return emit_call(site, fl_type(type)->predicate, value, NULL);
}

const Exp *emit_nonzero_test(Emitter site, const Exp *integer)
{
    const Exp *zero = make_constant(site.span, fixnum_value(0));
    return emit_call(site, "not", emit_call(site, "=", integer, zero), NULL);
}

const Exp *emit_thunk_test(Emitter site, const Exp *exp)
{
    return emit_call(site, "vector?", exp, NULL);
}

const Exp *emit_thunk(Emitter site, const Exp *body)
{
    return emit_call(site, "vector", make_constant(site.span, FALSE_VALUE),
                     lower_lambda(site.span, 0, NULL, body));
}

const Exp *emit_force(Emitter site, const Exp *reference)
{
    return make_if(site.span, emit_thunk_test(site, reference),
                   emit_call(site, NAME_FL_FORCE, reference, NULL), reference);
}

Variable *emit_variable(const Symbol *name)
{
    return make_variable(fl_is_plain_symbol(name) ? name : intern("variable"));
}

const Exp *emit_let(Emitter site, Variable *variable, const Exp *value, const Exp *body)
{
    return make_let(site.span, 1, &variable, &value, 1, &body);
}
