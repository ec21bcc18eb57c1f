/* The equations pass E[[E]]e along without asking whether it is ⊥, except where they take cases on
 * it. So an environment and the head of a list hold promises, which are forced on use. */
#include "lang/textbook/applicative/lower.h"

#include "base/assertion.h"
#include "base/stack.h"
#include "lang/textbook/applicative/runtime.h"
#include "lang/textbook/environment.h"
#include "semantics/number.h"

#define OPERATE(environment, span, operation, ...)                                                 \
    lower_library_call((environment)->interpreter, span, operation, EXPS(__VA_ARGS__))

static const Exp *lower_value(Environment *environment, const AppNode *node);

static bool binds_text(const Environment *environment)
{
    return environment->interpreter->options.scope == SCOPE_MACRO;
}

static const Exp *lower_promise(Environment *environment, const AppNode *node)
{
    const Exp *value = lower_value(environment, node);
    bool is_immediate = node->kind == APP_LAMBDA || node->kind == APP_ATOM || node->kind == APP_NIL;
    return is_immediate ? value
                        : OPERATE(environment, node->span, NAME_APP_DELAY,
                                  lower_lambda(node->span, 0, NULL, value));
}

/* accessenv [[I]] e, which may be a promise. */
static const Exp *lower_lookup(Environment *environment, const AppNode *node)
{
    const Exp *denoted = access_environment(environment, node->span, node->name);
    return denoted->kind == EXP_VARIABLE ? denoted
                                         : OPERATE(environment, node->span, NAME_APP_BOUND, denoted,
                                                   lower_string(node->span, node->name->name));
}

/* E[[E]]e, put off until it is needed. An identifier's promise is shared, not wrapped in another. */
static const Exp *lower_delayed(Environment *environment, const AppNode *node)
{
    return node->kind == APP_IDENTIFIER && !binds_text(environment)
               ? lower_lookup(environment, node)
               : lower_promise(environment, node);
}

/* What an identifier is bound to: E[[E]]e, or under macro scope E[[E]], which awaits its context. */
static const Exp *lower_denotable(Environment *environment, const AppNode *node)
{
    if (!binds_text(environment)) {
        return lower_delayed(environment, node);
    }
    size_t mark = scope_mark(&environment->variables);
    VariableList parameters = {0};
    receive_environment(environment, &parameters);
    const Exp *value = lower_value(environment, node);
    scope_leave(&environment->variables, mark);
    return lower_lambda(node->span, parameters.count, parameters.items, value);
}

/* E[[I]] = accessenv [[I]], or under macro scope λe. (accessenv [[I]] e) e */
static const Exp *lower_identifier(Environment *environment, const AppNode *node)
{
    const Exp *denoted = lower_lookup(environment, node);
    if (!binds_text(environment)) {
        return OPERATE(environment, node->span, NAME_APP_FORCE, denoted);
    }
    ExpList operands = {0};
    pass_environment(environment, node->span, &operands);
    return make_call(node->span, OPERATE(environment, node->span, NAME_APP_FUNCTION, denoted),
                     operands.count, operands.items);
}

/* E[[LET I = E1 IN E2]] = λe. E[[E2]](updateenv [[I]] (E[[E1]]e) e) */
static const Exp *lower_let(Environment *environment, const AppNode *node)
{
    const Exp *denoted = lower_denotable(environment, node->parts[0]);
    size_t mark = scope_mark(&environment->variables);
    Let let =
        finish_update(environment, node->span, begin_update(environment, node->name), denoted);
    const Exp *body = lower_value(environment, node->parts[1]);
    scope_leave(&environment->variables, mark);
    return lower_lets(node->span, &(Lets){&let, 1}, body);
}

/* E[[LETREC I = E1 IN E2]] = λe. E[[E2]](fix(λe′. updateenv [[I]] (E[[E1]]e′) e)) */
static const Exp *lower_recursive_let(Environment *environment, const AppNode *node)
{
    size_t mark = scope_mark(&environment->variables);
    Update update = begin_update(environment, node->name);
    Let let =
        finish_update(environment, node->span, update, lower_promise(environment, node->parts[0]));
    const Exp *body = lower_value(environment, node->parts[1]);
    scope_leave(&environment->variables, mark);
    return lower_letrec(node->span, 1, &let.variable, &let.value, body);
}

/* E[[LAMBDA (I) E]] = λe. inFunction(λd. E[[E]](updateenv [[I]] d e))
 * or, unless scope is static, λe. inFunction(λe′.λd. E[[E]](updateenv [[I]] d e′)) */
static const Exp *lower_function(Environment *environment, const AppNode *node)
{
    Span span = node->span;
    size_t mark = scope_mark(&environment->variables);
    VariableList parameters = {0};
    Lets lets = {0};
    receive_environment(environment, &parameters);
    Update update = begin_update(environment, node->name);
    if (environment->is_dynamic) {
        Variable *argument = variable_named(node->name->name);
        ARRAY_PUSH(&parameters, argument);
        ARRAY_PUSH(&lets, finish_update(environment, span, update, make_reference(span, argument)));
    } else {
        ARRAY_PUSH(&parameters, update.variable);
    }
    const Exp *body = lower_lets(span, &lets, lower_value(environment, node->parts[0]));
    scope_leave(&environment->variables, mark);
    return lower_lambda(span, parameters.count, parameters.items, body);
}

/* E[[E1 E2]] = λe. cases E[[E1]]e of isFunction(f) → f(E[[E2]]e) [] ... → inError() end */
static const Exp *lower_application(Environment *environment, const AppNode *node)
{
    const Exp *function = OPERATE(environment, node->span, NAME_APP_FUNCTION,
                                  lower_value(environment, node->parts[0]));
    ExpList operands = {0};
    pass_environment(environment, node->span, &operands);
    ARRAY_PUSH(&operands, lower_denotable(environment, node->parts[1]));
    return make_call(node->span, function, operands.count, operands.items);
}

/* E[[E1 CONS E2]] = λe. cases E[[E2]]e of isList(t) → inList(E[[E1]]e cons t) [] ... → inError() end */
static const Exp *lower_cons(Environment *environment, const AppNode *node)
{
    const Exp *head = lower_delayed(environment, node->parts[0]);
    const Exp *tail = lower_value(environment, node->parts[1]);
    return OPERATE(environment, node->span, NAME_APP_CONS, head, tail);
}

/* E[[IFNULL E1 THEN E2 ELSE E3]] =
 *     λe. cases E[[E1]]e of isList(t) → (null t → E[[E2]]e [] E[[E3]]e) [] ... → inError() end */
static const Exp *lower_ifnull(Environment *environment, const AppNode *node)
{
    Span span = node->span;
    Let let = {variable_named("tested"), lower_value(environment, node->parts[0])};
    const Exp *tested = make_reference(node->parts[0]->span, let.variable);
    const Exp *if_null = lower_value(environment, node->parts[1]);
    const Exp *if_pair = lower_value(environment, node->parts[2]);
    const Exp *error = OPERATE(environment, span, NAME_APP_REFUSE, tested,
                               lower_string(span, "non-list argument to IFNULL"));
    const Exp *cases =
        make_if(span, OPERATE(environment, span, "null?", tested), if_null,
                make_if(span, OPERATE(environment, span, "pair?", tested), if_pair, error));
    return lower_lets(span, &(Lets){&let, 1}, cases);
}

/* An atom is the string that it prints as. Two keep their quote, so as not to pass for other answers. */
static const Exp *lower_atom(const AppNode *node)
{
    const char *name = node->name->name;
    bool is_ambiguous = strcmp(name, "error") == 0 || strcmp(name, "function") == 0;
    return lower_string(node->span, is_ambiguous ? format_text("'%s", name) : name);
}

/* E[[E]]e, which is never a promise. */
static const Exp *lower_value(Environment *environment, const AppNode *node)
{
    check_stack(node->span);
    switch (node->kind) {
    case APP_LET:
        return lower_let(environment, node);
    case APP_LETREC:
        /* Text has no context of its own, so any definition of it is recursive. */
        return (binds_text(environment) ? lower_let : lower_recursive_let)(environment, node);
    case APP_LAMBDA:
        return lower_function(environment, node);
    case APP_APPLY:
        return lower_application(environment, node);
    case APP_CONS:
        return lower_cons(environment, node);
    case APP_HEAD:
    case APP_TAIL:
        return OPERATE(environment, node->span,
                       node->kind == APP_HEAD ? NAME_APP_HEAD : NAME_APP_TAIL,
                       lower_value(environment, node->parts[0]));
    case APP_IFNULL:
        return lower_ifnull(environment, node);
    case APP_IDENTIFIER:
        return lower_identifier(environment, node);
    case APP_ATOM:
        return lower_atom(node);
    case APP_NIL:
        return make_constant(node->span, NULL_VALUE);
    }
    UNREACHABLE();
}

const Exp *applicative_lower(Interpreter *interpreter, const AppNode *program)
{
    Span span = program->span;
    Limit limit = interpreter->options.print_limit;
    bool is_limited = limit.is_set && limit.most <= FIXNUM_MAX;
    Lets lets = {0};
    Environment environment = empty_environment(interpreter, span, &lets);
    const Exp *answer =
        OPERATE(&environment, span, NAME_APP_ANSWER, lower_value(&environment, program),
                make_constant(span, is_limited ? fixnum_value((intptr_t)limit.most) : FALSE_VALUE));
    return lower_lets(span, &lets, answer);
}
