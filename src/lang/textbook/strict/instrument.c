/* The slides' rules are mended so that they agree with the operational semantics: ⊕ tags its result,
 * every operand is evaluated before any tag is checked, and an error is passed on at once. */
#include "lang/textbook/strict/instrument.h"

#include "base/assertion.h"
#include "base/stack.h"
#include "numbers/integer.h"

typedef struct Instrumenter {
    SflNames names;
    NameScope binders; /* from a name to the lambda that letrec binds it to, or else to itself */
    size_t widest;     /* no tuple of the program has more components */
} Instrumenter;

static const Sfl *instrument(Instrumenter *instrumenter, const Sfl *term);

static const Sfl *tag(Span span, SflTag number)
{
    static const char *const names[] = {"Err", "Null", "Bool", "Num", "Tuple", "Func"};
    Sfl *numeral = sfl_numeral(span, number);
    numeral->name = intern(names[number]);
    return numeral;
}

static const Sfl *with_tag(SflTag number, const Sfl *value)
{
    return sfl_make(SFL_TUPLE, value->span, SFLS(tag(value->span, number), value));
}

static const Sfl *with_tag_and_size(SflTag number, size_t size, const Sfl *value)
{
    Span span = value->span;
    return sfl_make(SFL_TUPLE, span, SFLS(tag(span, number), sfl_numeral(span, size), value));
}

/* E[[error]] = (Err, error) */
static const Sfl *tagged_error(Span span, const char *cause)
{
    Sfl model = {SFL_NULL, .span = span, .name = intern("error"), .fault = cause};
    return with_tag(SFL_TAG_ERR, sfl_like(model, 0, NULL));
}

static const Sfl *component(size_t position, const Sfl *tuple)
{
    Sfl model = {SFL_SELECT, .span = tuple->span, .number = fixnum_value((intptr_t)position)};
    return sfl_like(model, 1, &tuple);
}

static const Sfl *compare(const Sfl *left, const char *sign, const Sfl *right)
{
    return sfl_like((Sfl){SFL_OPERATION, .span = left->span, .name = intern(sign)},
                    SFLS(left, right));
}

static const Sfl *has_tag(const Sfl *value, SflTag number)
{
    return compare(component(1, value), "=", tag(value->span, number));
}

/* if test then result else E[[error]] */
static const Sfl *provided(const Sfl *test, const Sfl *result, Span span, const char *cause)
{
    return sfl_make(SFL_IF, span, SFLS(test, result, tagged_error(span, cause)));
}

static bool cannot_be_error(const Instrumenter *instrumenter, const Sfl *term)
{
    return term->is_value ||
           (term->kind == SFL_VARIABLE && scope_lookup(&instrumenter->binders, term->name) != NULL);
}

/* let z = E[[e]] in if #1 z = Err then z else body */
static const Sfl *unless_error(Instrumenter *instrumenter, const Sfl *variable, const Sfl *term,
                               const Sfl *body)
{
    if (!cannot_be_error(instrumenter, term)) {
        body = sfl_make(SFL_IF, body->span, SFLS(has_tag(variable, SFL_TAG_ERR), variable, body));
    }
    return sfl_binding(SFL_LET, body->span, variable->name,
                       SFLS(instrument(instrumenter, term), body));
}

/* z1 ... zn, to hold the values of the first n parts. */
static const Sfl **temporaries(Instrumenter *instrumenter, const Sfl *term, size_t count)
{
    const Sfl **variables = NEW_ARRAY(const Sfl *, count + 1);
    for (size_t index = 0; index < count; index++) {
        const char *stem = count == 1 ? "z" : format_text("z%zu", index + 1);
        variables[index] = sfl_variable(term->span, sfl_fresh(&instrumenter->names, stem));
    }
    return variables;
}

static const Sfl *tagged_if(Instrumenter *instrumenter, const Sfl *term, const Sfl *test)
{
    const Sfl *consequent = instrument(instrumenter, term->parts.items[1]);
    const Sfl *alternate = instrument(instrumenter, term->parts.items[2]);
    const Sfl *choice = sfl_like(*term, SFLS(component(2, test), consequent, alternate));
    return provided(has_tag(test, SFL_TAG_BOOL), choice, term->span, "non-boolean test");
}

static const Sfl *tagged_operation(const Sfl *term, const Sfl *left, const Sfl *right)
{
    const char *cause = format_text("non-numeric argument to %s", term->name->name);
    bool is_comparison = strchr("=<", term->name->name[0]) != NULL;
    const Sfl *result = with_tag(is_comparison ? SFL_TAG_BOOL : SFL_TAG_NUM,
                                 sfl_like(*term, SFLS(component(2, left), component(2, right))));
    result = provided(has_tag(right, SFL_TAG_NUM), result, term->span, cause);
    return provided(has_tag(left, SFL_TAG_NUM), result, term->span, cause);
}

static const Sfl *tagged_call(const Sfl *term, const Sfl *const *values)
{
    Span span = term->span;
    const Sfl *function = values[0];
    Sfl *call = sfl_like(*term, term->parts.count, values);
    call->parts.items[0] = component(3, function);
    const Sfl *fits =
        compare(component(2, function), "=", sfl_numeral(span, term->parts.count - 1));
    return provided(has_tag(function, SFL_TAG_FUNC),
                    provided(fits, call, span, "wrong number of arguments"), span,
                    "cannot apply a non-function");
}

static const Sfl *tagged_selection(const Instrumenter *instrumenter, const Sfl *term,
                                   const Sfl *tuple)
{
    Span span = term->span;
    const char *cause = "no such component";
    if (!is_fixnum(term->number) || term->number == ZERO ||
        (size_t)as_fixnum(term->number) > instrumenter->widest) {
        return tagged_error(span, cause);
    }
    size_t position = (size_t)as_fixnum(term->number);
    const Sfl *fits = compare(sfl_numeral(span, position - 1), "<", component(2, tuple));
    return provided(has_tag(tuple, SFL_TAG_TUPLE),
                    provided(fits, component(position, component(3, tuple)), span, cause), span,
                    cause);
}

/* The forms that evaluate some of their parts from the left, and then use the values. */
static const Sfl *instrument_strict_form(Instrumenter *instrumenter, const Sfl *term)
{
    size_t count = term->kind == SFL_IF ? 1 : term->parts.count;
    const Sfl **values = temporaries(instrumenter, term, count);
    const Sfl *result = NULL;
    switch (term->kind) {
    case SFL_IF:
        result = tagged_if(instrumenter, term, values[0]);
        break;
    case SFL_OPERATION:
        result = tagged_operation(term, values[0], values[1]);
        break;
    case SFL_CALL:
        result = tagged_call(term, values);
        break;
    case SFL_SELECT:
        result = tagged_selection(instrumenter, term, values[0]);
        break;
    case SFL_TUPLE:
        result = with_tag_and_size(SFL_TAG_TUPLE, count, sfl_like(*term, count, values));
        break;
    default:
        UNREACHABLE();
    }
    while (count-- > 0) {
        result = unless_error(instrumenter, values[count], term->parts.items[count], result);
    }
    return result;
}

/* letrec binds only λ-expressions, so its functions get their tags where they are used. */
static const Sfl *instrument_variable(const Instrumenter *instrumenter, const Sfl *term)
{
    const void *binder = scope_lookup(&instrumenter->binders, term->name);
    if (binder == NULL) {
        return tagged_error(term->span, format_text("unbound variable: %s", term->name->name));
    }
    return binder == term->name
               ? term
               : with_tag_and_size(SFL_TAG_FUNC, ((const Sfl *)binder)->binders.count, term);
}

/* The last part of a lambda or a let. */
static const Sfl *instrument_body(Instrumenter *instrumenter, const Sfl *term)
{
    size_t mark = scope_mark(&instrumenter->binders);
    for (size_t index = 0; index < term->binders.count; index++) {
        scope_bind(&instrumenter->binders, term->binders.items[index], term->binders.items[index]);
    }
    const Sfl *body = instrument(instrumenter, ARRAY_LAST(&term->parts));
    scope_leave(&instrumenter->binders, mark);
    return body;
}

static const Sfl *instrument_letrec(Instrumenter *instrumenter, const Sfl *term)
{
    size_t mark = scope_mark(&instrumenter->binders);
    for (size_t index = 0; index < term->binders.count; index++) {
        scope_bind(&instrumenter->binders, term->binders.items[index], term->parts.items[index]);
    }
    SflList parts = {0};
    for (size_t index = 0; index < term->binders.count; index++) {
        const Sfl *lambda = term->parts.items[index];
        ARRAY_PUSH(&parts, sfl_like(*lambda, SFLS(instrument_body(instrumenter, lambda))));
    }
    ARRAY_PUSH(&parts, instrument(instrumenter, ARRAY_LAST(&term->parts)));
    scope_leave(&instrumenter->binders, mark);
    return sfl_like(*term, parts.count, parts.items);
}

/* E[[e]] */
static const Sfl *instrument(Instrumenter *instrumenter, const Sfl *term)
{
    check_stack(term->span);
    switch (term->kind) {
    case SFL_NULL:
        return with_tag(SFL_TAG_NULL, term);
    case SFL_TRUE:
    case SFL_FALSE:
        return with_tag(SFL_TAG_BOOL, term);
    case SFL_NUMERAL:
        return with_tag(SFL_TAG_NUM, term);
    case SFL_VARIABLE:
        return instrument_variable(instrumenter, term);
    case SFL_LAMBDA:
        return with_tag_and_size(SFL_TAG_FUNC, term->binders.count,
                                 sfl_like(*term, SFLS(instrument_body(instrumenter, term))));
    case SFL_LET:
        return unless_error(instrumenter, sfl_variable(term->span, term->binders.items[0]),
                            term->parts.items[0], instrument_body(instrumenter, term));
    case SFL_LETREC:
        return instrument_letrec(instrumenter, term);
    case SFL_CALL:
    case SFL_OPERATION:
    case SFL_IF:
    case SFL_TUPLE:
    case SFL_SELECT:
        return instrument_strict_form(instrumenter, term);
    }
    UNREACHABLE();
}

static size_t widest_tuple(const Sfl *term)
{
    check_stack(term->span);
    size_t widest = term->kind == SFL_TUPLE ? term->parts.count : 0;
    for (size_t index = 0; index < term->parts.count; index++) {
        size_t width = widest_tuple(term->parts.items[index]);
        widest = width > widest ? width : widest;
    }
    return widest;
}

const Sfl *sfl_instrument(const Sfl *program)
{
    Instrumenter instrumenter = {sfl_names(program), .widest = widest_tuple(program)};
    return instrument(&instrumenter, program);
}
