#include "lang/textbook/strict/stepper.h"

#include "base/stack.h"
#include "numbers/integer.h"

/* Hides the term's binders from the substitution. Nothing is reduced under a binder, so only a name
 * that is free in the whole program could be captured; a binder of such a name is renamed. */
static SflBinders enter_binders(SflNames *names, NameScope *values, const Sfl *term)
{
    SflBinders binders = {0};
    for (size_t index = 0; index < term->binders.count; index++) {
        const Symbol *name = term->binders.items[index];
        bool may_capture = table_get(&names->free, name) != NULL;
        const Symbol *binder = may_capture ? sfl_fresh(names, name->name) : name;
        scope_bind(values, name, may_capture ? sfl_variable(term->span, binder) : NULL);
        ARRAY_PUSH(&binders, binder);
    }
    return binders;
}

/* e{v1/x1}...{vn/xn} */
static const Sfl *substitute(SflNames *names, NameScope *values, const Sfl *term)
{
    check_stack(term->span);
    if (term->parts.count == 0) {
        const Sfl *value = term->kind == SFL_VARIABLE ? scope_lookup(values, term->name) : NULL;
        return value == NULL ? term : value;
    }
    SflList parts = {0};
    if (term->kind == SFL_LET) {
        ARRAY_PUSH(&parts, substitute(names, values, term->parts.items[0]));
    }
    size_t mark = scope_mark(values);
    Sfl model = *term;
    model.binders = enter_binders(names, values, term);
    while (parts.count < term->parts.count) {
        ARRAY_PUSH(&parts, substitute(names, values, term->parts.items[parts.count]));
    }
    scope_leave(values, mark);
    return sfl_like(model, parts.count, parts.items);
}

/* One part of a lambda, a let or a letrec, with a replacement for each of the binders. */
static const Sfl *instantiate(SflNames *names, const Sfl *term, size_t part,
                              const Sfl *const *replacements)
{
    NameScope scope = {0};
    for (size_t index = 0; index < term->binders.count; index++) {
        scope_bind(&scope, term->binders.items[index], replacements[index]);
    }
    return substitute(names, &scope, term->parts.items[part]);
}

static const Sfl *with_part(const Sfl *term, size_t index, const Sfl *part)
{
    Sfl *copy = sfl_like(*term, term->parts.count, term->parts.items);
    copy->parts.items[index] = part;
    return sfl_like(*term, copy->parts.count, copy->parts.items);
}

/* The slides leave this rule to be continued. With D for f1 = v1 and ... and fn = vn,
 *   letrec D in e → e{v1′/f1}...{vn′/fn}   where vi′ = vi{letrec D in f1/f1}...{letrec D in fn/fn} */
static const Sfl *unfold(SflNames *names, const Sfl *letrec)
{
    size_t count = letrec->binders.count;
    SflList knots = {0};
    SflList functions = {0};
    for (size_t index = 0; index < count; index++) {
        const Sfl *function = sfl_variable(letrec->span, letrec->binders.items[index]);
        ARRAY_PUSH(&knots, with_part(letrec, count, function));
    }
    for (size_t index = 0; index < count; index++) {
        ARRAY_PUSH(&functions, instantiate(names, letrec, index, knots.items));
    }
    return instantiate(names, letrec, count, functions.items);
}

/* n1 ⊕ n2 */
static const Sfl *calculate(const Sfl *term, Value left, Value right)
{
    char sign = term->name->name[0];
    int order = integer_compare(left, right);
    if (sign == '=' || sign == '<') {
        bool holds = sign == '=' ? order == 0 : order < 0;
        return sfl_make(holds ? SFL_TRUE : SFL_FALSE, term->span, 0, NULL);
    }
    Sfl *result = sfl_numeral(term->span, 0);
    if (sign == '+') {
        result->number = integer_add(left, right);
    } else if (sign == '*') {
        result->number = integer_multiply(left, right);
    } else if (order > 0) {
        result->number = integer_subtract(left, right);
    }
    return result;
}

static SflStep by_rule(const char *rule, const Sfl *reduct)
{
    return (SflStep){.rule = rule, .reduct = reduct};
}

static SflStep select_component(Value position, const Sfl *tuple)
{
    bool exists = tuple->kind == SFL_TUPLE && is_fixnum(position) && as_fixnum(position) >= 1 &&
                  (size_t)as_fixnum(position) <= tuple->parts.count;
    return exists ? by_rule("select", tuple->parts.items[as_fixnum(position) - 1]) : (SflStep){0};
}

/* The reduction rules, for a term whose evaluated parts are all values. */
static SflStep reduce(SflNames *names, const Sfl *term)
{
    const Sfl *const *parts = term->parts.items;
    switch (term->kind) {
    case SFL_CALL:
        if (parts[0]->kind == SFL_LAMBDA && parts[0]->binders.count == term->parts.count - 1) {
            return by_rule("beta", instantiate(names, parts[0], 0, parts + 1));
        }
        break;
    case SFL_OPERATION:
        if (parts[0]->kind == SFL_NUMERAL && parts[1]->kind == SFL_NUMERAL) {
            return by_rule(term->name->name, calculate(term, parts[0]->number, parts[1]->number));
        }
        break;
    case SFL_SELECT:
        return select_component(term->number, parts[0]);
    case SFL_IF:
        if (parts[0]->kind == SFL_TRUE) {
            return by_rule("if-true", parts[1]);
        }
        if (parts[0]->kind == SFL_FALSE) {
            return by_rule("if-false", parts[2]);
        }
        break;
    case SFL_LET:
        return by_rule("let", instantiate(names, term, 1, parts));
    case SFL_LETREC:
        return by_rule("letrec", unfold(names, term));
    case SFL_VARIABLE:
    case SFL_LAMBDA:
    case SFL_NUMERAL:
    case SFL_TRUE:
    case SFL_FALSE:
    case SFL_NULL:
    case SFL_TUPLE:
        break;
    }
    return (SflStep){0};
}

/* E ::= [·] | v0 ... vm E em+2 ... en | E ⊕ e | v ⊕ E | if E then e1 else e2 | #n E
 *     | let x = E in e | (v1, ..., vm, E, em+2, ..., en) */
static size_t count_evaluated_parts(const Sfl *term)
{
    if (term->kind == SFL_LETREC) {
        return 0;
    }
    return term->kind == SFL_IF || term->kind == SFL_LET ? 1 : term->parts.count;
}

/* If e → e′ then E[e] → E[e′]. */
SflStep sfl_step(SflNames *names, const Sfl *term)
{
    check_stack(term->span);
    for (size_t index = 0; index < count_evaluated_parts(term); index++) {
        if (!term->parts.items[index]->is_value) {
            SflStep step = sfl_step(names, term->parts.items[index]);
            step.result = step.result == NULL ? NULL : with_part(term, index, step.result);
            step.context = with_part(term, index, step.context);
            return step;
        }
    }
    SflStep step = reduce(names, term);
    step.result = step.reduct;
    step.redex = term;
    step.context = sfl_variable(term->span, intern("[·]"));
    return step;
}
