#include "lang/textbook/strict/church.h"

#include "base/assertion.h"
#include "base/embedded.h"
#include "base/failure.h"
#include "base/stack.h"
#include "lang/textbook/strict/notation.h"
#include "semantics/number.h"

enum {
    /* Beyond this many applications, f (f ... x) is built from its decimal digits. */
    LONGEST_ITERATION = 1000
};

typedef struct Translator {
    SflNames names;
    Table wanted; /* the combinators that have been mentioned, by their names in church.sfl */
    Span whole;   /* the program, which stands as the place of the combinators */
} Translator;

static const Sfl *translate(Translator *translator, const Sfl *term);

static const Sfl *apply(const Sfl *function, const Sfl *argument, Span span)
{
    return sfl_make(SFL_CALL, span, SFLS(function, argument));
}

static const Sfl *abstract(const Symbol *parameter, const Sfl *body, Span span)
{
    return sfl_binding(SFL_LAMBDA, span, parameter, 1, &body);
}

/* The combinator's name is made fresh, so that a program's own `list` does not hide it. */
static const Sfl *combinator(Translator *translator, const char *name, Span span)
{
    table_put(&translator->wanted, intern(name), intern(name));
    return sfl_variable(span, sfl_fresh(&translator->names, name));
}

static const Sfl *combine(Translator *translator, const char *name, const Sfl *left,
                          const Sfl *right, Span span)
{
    return apply(apply(combinator(translator, name, span), left, span), right, span);
}

static const Sfl *identity(const char *parameter, Span span)
{
    return abstract(intern(parameter), sfl_variable(span, intern(parameter)), span);
}

/* [[true]] = λxy. x id    [[false]] = λxy. y id */
static const Sfl *truth_value(bool truth, Span span)
{
    const Sfl *chosen = sfl_variable(span, intern(truth ? "x" : "y"));
    const Sfl *body = apply(chosen, identity("z", span), span);
    return abstract(intern("x"), abstract(intern("y"), body, span), span);
}

static const Sfl *numeral(Translator *translator, size_t number, Span span);

/* fⁿ x */
static const Sfl *iterate(Translator *translator, const Sfl *function, size_t times,
                          const Sfl *start)
{
    Span span = function->span;
    if (times > LONGEST_ITERATION) {
        return apply(apply(numeral(translator, times, span), function, span), start, span);
    }
    while (times-- > 0) {
        start = apply(function, start, span);
    }
    return start;
}

/* [[n]] = λfx. fⁿ x */
static const Sfl *numeral(Translator *translator, size_t number, Span span)
{
    if (number > LONGEST_ITERATION) {
        const Sfl *tens = combine(translator, "times", numeral(translator, number / 10, span),
                                  numeral(translator, 10, span), span);
        return combine(translator, "plus", numeral(translator, number % 10, span), tens, span);
    }
    const Sfl *body = iterate(translator, sfl_variable(span, intern("f")), number,
                              sfl_variable(span, intern("x")));
    return abstract(intern("f"), abstract(intern("x"), body, span), span);
}

static size_t number_in(const Sfl *term)
{
    if (!is_fixnum(term->number) || as_fixnum(term->number) > LARGEST_CHURCH_NUMERAL) {
        fail(STATUS_SYNTAX, term->span, "too large for a Church numeral; the limit is %d",
             LARGEST_CHURCH_NUMERAL);
    }
    return (size_t)as_fixnum(term->number);
}

/* [[#n e]] = head (tailⁿ⁻¹ [[e]]) */
static const Sfl *select_from(Translator *translator, size_t position, const Sfl *tuple, Span span)
{
    if (position > 1) {
        tuple = iterate(translator, combinator(translator, "tail", span), position - 1, tuple);
    }
    return apply(combinator(translator, "head", span), tuple, span);
}

/* [[()]] = nil    [[(e1, e2, ..., en)]] = list [[e1]] [[(e2, ..., en)]] */
static const Sfl *translate_tuple(Translator *translator, const Sfl *term, size_t count)
{
    const Sfl *tuple = combinator(translator, "nil", term->span);
    while (count-- > 0) {
        tuple = combine(translator, "list", translate(translator, term->parts.items[count]), tuple,
                        term->span);
    }
    return tuple;
}

static const Sfl *abstract_binders(const Sfl *term, const Sfl *body)
{
    for (size_t index = term->binders.count; index-- > 0;) {
        body = abstract(term->binders.items[index], body, term->span);
    }
    return body;
}

/* (λf1 ... fn. body) (λy. #1 r y) ... (λy. #n r y), which leaves r alone until a call needs it */
static const Sfl *bind_components(Translator *translator, const Sfl *letrec, const Sfl *body)
{
    Span span = letrec->span;
    const Sfl *tuple = sfl_variable(span, sfl_fresh(&translator->names, "r"));
    const Symbol *parameter = sfl_fresh(&translator->names, "y");
    body = abstract_binders(letrec, body);
    for (size_t position = 1; position <= letrec->binders.count; position++) {
        const Sfl *call = apply(select_from(translator, position, tuple, span),
                                sfl_variable(span, parameter), span);
        body = apply(body, abstract(parameter, call, span), span);
    }
    return abstract(tuple->name, body, span);
}

/* [[letrec f = λx. e1 in e2]] = (λf. [[e2]]) (Y (λf. [[λx. e1]]))
 * Several functions are the components of one recursive tuple r. */
static const Sfl *translate_letrec(Translator *translator, const Sfl *term)
{
    const Sfl *body = translate(translator, ARRAY_LAST(&term->parts));
    const Sfl *functional = NULL;
    if (term->binders.count == 1) {
        body = abstract_binders(term, body);
        functional = abstract_binders(term, translate(translator, term->parts.items[0]));
    } else {
        body = bind_components(translator, term, body);
        functional = bind_components(translator, term,
                                     translate_tuple(translator, term, term->binders.count));
    }
    Span span = term->span;
    return apply(body, apply(combinator(translator, "Y", span), functional, span), span);
}

/* [[e0 e1 ... en]] = [[e0]] [[e1]] ... [[en]]
 * [[if e0 then e1 else e2]] = [[e0]] (λz. [[e1]]) (λz. [[e2]]) */
static const Sfl *translate_call(Translator *translator, const Sfl *term)
{
    const Sfl *call = translate(translator, term->parts.items[0]);
    for (size_t index = 1; index < term->parts.count; index++) {
        const Sfl *operand = translate(translator, term->parts.items[index]);
        if (term->kind == SFL_IF) {
            operand = abstract(sfl_fresh(&translator->names, "z"), operand, operand->span);
        }
        call = apply(call, operand, term->span);
    }
    return call;
}

static const Sfl *translate_operation(Translator *translator, const Sfl *term)
{
    static const char *const names[] = {
        ['+'] = "plus", ['-'] = "minus", ['*'] = "times", ['='] = "equal", ['<'] = "less"};
    const Sfl *left = translate(translator, term->parts.items[0]);
    const Sfl *right = translate(translator, term->parts.items[1]);
    return combine(translator, names[(size_t)term->name->name[0]], left, right, term->span);
}

/* [[null]] = id, and so is the special value `error`. */
static const Sfl *translate_null(const Sfl *term)
{
    const Sfl *lambda = identity(term->fault == NULL ? "z" : "error", term->span);
    Sfl model = *lambda;
    model.fault = term->fault;
    return sfl_like(model, 1, lambda->parts.items);
}

/* [[e]] */
static const Sfl *translate(Translator *translator, const Sfl *term)
{
    Span span = term->span;
    const Sfl *const *parts = term->parts.items;
    check_stack(span);
    switch (term->kind) {
    case SFL_VARIABLE:
        return term;
    case SFL_LAMBDA:
        return abstract_binders(term, translate(translator, parts[0]));
    case SFL_CALL:
    case SFL_IF:
        return translate_call(translator, term);
    case SFL_OPERATION:
        return translate_operation(translator, term);
    case SFL_NUMERAL:
        return numeral(translator, number_in(term), span);
    case SFL_TRUE:
    case SFL_FALSE:
        return truth_value(term->kind == SFL_TRUE, span);
    case SFL_NULL:
        return translate_null(term);
    case SFL_TUPLE:
        return translate_tuple(translator, term, term->parts.count);
    case SFL_SELECT:
        return select_from(translator, number_in(term), translate(translator, parts[0]), span);
    case SFL_LET: {
        /* [[let x = e1 in e2]] = (λx. [[e2]]) [[e1]] */
        const Sfl *value = translate(translator, parts[0]);
        return apply(abstract_binders(term, translate(translator, parts[1])), value, span);
    }
    case SFL_LETREC:
        return translate_letrec(translator, term);
    }
    UNREACHABLE();
}

/* A term of church.sfl, placed in the user's program, with its free names made combinators. */
static const Sfl *adopt(Translator *translator, const Table *free_names, const Sfl *term)
{
    if (term->kind == SFL_VARIABLE && table_get(free_names, term->name) != NULL) {
        return combinator(translator, term->name->name, translator->whole);
    }
    Sfl *copy = sfl_like(*term, term->parts.count, term->parts.items);
    copy->span = translator->whole;
    for (size_t index = 0; index < term->parts.count; index++) {
        copy->parts.items[index] = adopt(translator, free_names, term->parts.items[index]);
    }
    return copy;
}

LambdaProgram church_translate(const Sfl *program)
{
    Translator translator = {sfl_names(program), .whole = program->span};
    LambdaProgram translation = {.body = translate(&translator, program)};
    OpenLets library = {0};
    SflList needed = {0};
    sfl_parse(embedded_file("prelude/textbook/church.sfl"), &library);
    while (library.count > 0) {
        const Sfl *definition = ARRAY_POP(&library);
        const Symbol *name = definition->binders.items[0];
        if (table_get(&translator.wanted, name) != NULL) {
            SflNames names = sfl_names(definition->parts.items[0]);
            const Sfl *value = adopt(&translator, &names.free, definition->parts.items[0]);
            ARRAY_PUSH(&needed,
                       sfl_binding(SFL_LET, program->span, sfl_fresh(&translator.names, name->name),
                                   SFLS(translate(&translator, value))));
        }
    }
    while (needed.count > 0) {
        ARRAY_PUSH(&translation.combinators, ARRAY_POP(&needed));
    }
    return translation;
}

const Sfl *church_term(LambdaProgram program)
{
    const Sfl *term = program.body;
    for (size_t index = program.combinators.count; index-- > 0;) {
        const Sfl *definition = program.combinators.items[index];
        term = apply(abstract_binders(definition, term), definition->parts.items[0], term->span);
    }
    return term;
}

void church_print(LambdaProgram program, Text *out)
{
    size_t count = program.combinators.count;
    for (size_t index = 0; index < count; index++) {
        text_format(out, "(λ%s.%s", program.combinators.items[index]->binders.items[0]->name,
                    index + 1 < count ? " " : "\n    ");
    }
    sfl_print(program.body, SFL_LEVEL_OPEN, out);
    while (count-- > 0) {
        text_append(out, "\n) ");
        sfl_print(program.combinators.items[count]->parts.items[0], SFL_LEVEL_ATOM, out);
    }
    text_append_byte(out, '\n');
}
