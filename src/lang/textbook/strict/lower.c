#include "lang/textbook/strict/lower.h"

#include "base/assertion.h"
#include "base/stack.h"
#include "interpreter/lowering.h"
#include "lang/textbook/runtime.h"
#include "lang/textbook/strict/runtime.h"
#include "semantics/number.h"

typedef struct Lowering {
    Interpreter *interpreter;
    NameScope variables;
    bool is_pure; /* no call can be stuck, so functions need not carry their arity */
} Lowering;

#define OPERATE(lowering, span, operation, ...)                                                    \
    lower_library_call((lowering)->interpreter, span, operation, EXPS(__VA_ARGS__))

static const Exp *lower(Lowering *lowering, const Sfl *term);

static const Exp *lower_count(Span span, size_t count)
{
    return make_constant(span, fixnum_value((intptr_t)count));
}

static const Exp **lower_parts(Lowering *lowering, const Sfl *term)
{
    const Exp **parts = NEW_ARRAY(const Exp *, term->parts.count);
    for (size_t index = 0; index < term->parts.count; index++) {
        parts[index] = lower(lowering, term->parts.items[index]);
    }
    return parts;
}

static VariableList enter_binders(Lowering *lowering, const Sfl *term)
{
    VariableList variables = {0};
    for (size_t index = 0; index < term->binders.count; index++) {
        ARRAY_PUSH(&variables, variable_named(term->binders.items[index]->name));
        scope_bind(&lowering->variables, term->binders.items[index], ARRAY_LAST(&variables));
    }
    return variables;
}

/* (lambda (x1 ... xn) e), from the binders and the last part of a lambda or a let. */
static const Exp *lower_abstraction(Lowering *lowering, const Sfl *term)
{
    size_t mark = scope_mark(&lowering->variables);
    VariableList parameters = enter_binders(lowering, term);
    const Exp *body = lower(lowering, ARRAY_LAST(&term->parts));
    scope_leave(&lowering->variables, mark);
    return lower_lambda(term->span, parameters.count, parameters.items, body);
}

static const Exp *lower_function(Lowering *lowering, const Sfl *term)
{
    Span span = term->span;
    if (term->fault != NULL) {
        return OPERATE(lowering, span, NAME_TEXTBOOK_FAULT, lower_string(span, term->fault));
    }
    const Exp *procedure = lower_abstraction(lowering, term);
    return lowering->is_pure ? procedure
                             : OPERATE(lowering, span, NAME_STRICT_FUNCTION,
                                       lower_count(span, term->binders.count), procedure);
}

static const Exp *lower_variable(Lowering *lowering, const Sfl *term)
{
    Variable *variable = scope_lookup(&lowering->variables, term->name);
    if (variable != NULL) {
        return make_reference(term->span, variable);
    }
    const char *cause = format_text("unbound variable: %s", term->name->name);
    return OPERATE(lowering, term->span, NAME_STRICT_STUCK, lower_string(term->span, cause));
}

/* A call is stuck only once all of its parts are values, so the check comes after them. */
static const Exp *lower_call(Lowering *lowering, const Sfl *term)
{
    Span span = term->span;
    const Exp **parts = lower_parts(lowering, term);
    size_t count = term->parts.count - 1;
    Lets lets = {0};
    if (lowering->is_pure) {
        order_operands(&lets, term->parts.count, parts);
    } else {
        evaluate_operands(&lets, term->parts.count, parts);
        parts[0] = OPERATE(lowering, span, NAME_STRICT_CALLEE, parts[0], lower_count(span, count));
    }
    return lower_lets(span, &lets, make_call(span, parts[0], count, parts + 1));
}

static const Exp *lower_primitive(Lowering *lowering, const Sfl *term, const char *name)
{
    const Exp **parts = lower_parts(lowering, term);
    return lower_ordered_call(lowering->interpreter, term->span, name, term->parts.count, parts);
}

static const Exp *lower_if(Lowering *lowering, const Sfl *term)
{
    const Exp **parts = lower_parts(lowering, term);
    const Exp *test = OPERATE(lowering, term->parts.items[0]->span, NAME_STRICT_IS_TRUE, parts[0]);
    return make_if(term->span, test, parts[1], parts[2]);
}

static const Exp *lower_recursive_let(Lowering *lowering, const Sfl *term)
{
    size_t mark = scope_mark(&lowering->variables);
    VariableList variables = enter_binders(lowering, term);
    const Exp **parts = lower_parts(lowering, term);
    scope_leave(&lowering->variables, mark);
    return lower_letrec(term->span, variables.count, variables.items, parts,
                        parts[variables.count]);
}

static const char *operation_name(const Symbol *sign)
{
    static const char *const names[] = {['+'] = NAME_STRICT_ADD,
                                        ['-'] = NAME_STRICT_SUBTRACT,
                                        ['*'] = NAME_STRICT_MULTIPLY,
                                        ['='] = NAME_STRICT_EQUAL,
                                        ['<'] = NAME_STRICT_LESS};
    return names[(size_t)sign->name[0]];
}

static const Exp *lower(Lowering *lowering, const Sfl *term)
{
    Span span = term->span;
    check_stack(span);
    switch (term->kind) {
    case SFL_VARIABLE:
        return lower_variable(lowering, term);
    case SFL_LAMBDA:
        return lower_function(lowering, term);
    case SFL_CALL:
        return lower_call(lowering, term);
    case SFL_OPERATION:
        return lower_primitive(lowering, term, operation_name(term->name));
    case SFL_NUMERAL:
        return make_constant(span, term->number);
    case SFL_TRUE:
    case SFL_FALSE:
        return make_constant(span, boolean_value(term->kind == SFL_TRUE));
    case SFL_NULL:
        return make_constant(span, NULL_VALUE);
    case SFL_IF:
        return lower_if(lowering, term);
    case SFL_TUPLE:
        return lower_primitive(lowering, term, "vector");
    case SFL_SELECT:
        return OPERATE(lowering, span, NAME_STRICT_SELECT, make_constant(span, term->number),
                       lower(lowering, term->parts.items[0]));
    case SFL_LET: {
        const Exp *value = lower(lowering, term->parts.items[0]);
        return make_call(span, lower_abstraction(lowering, term), 1, &value);
    }
    case SFL_LETREC:
        return lower_recursive_let(lowering, term);
    }
    UNREACHABLE();
}

const Exp *sfl_lower(Interpreter *interpreter, const Sfl *program)
{
    return lower(&(Lowering){interpreter}, program);
}

const Exp *sfl_lower_pure(Interpreter *interpreter, const Sfl *term)
{
    return lower(&(Lowering){interpreter, .is_pure = true}, term);
}
