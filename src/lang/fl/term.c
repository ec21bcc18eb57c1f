#include "lang/fl/term.h"

#include "base/stack.h"
#include "numbers/numeral.h"

const Term *term_like(const Term *model, const Term *const *parts)
{
    Term *term = allocate(size_of_array(sizeof(Term), model->count, sizeof(Term *)));
    *term = *model;
    term->mentions = model->kind == TERM_VARIABLE ? name_bit(model->name) : 0;
    for (size_t index = 0; parts != NULL && index < model->count; index++) {
        term->parts[index] = parts[index];
        term->mentions |= parts[index]->mentions;
    }
    return term;
}

const Term *term_literal(Span span, Value literal)
{
    return term_like(&(Term){TERM_LITERAL, 0, span, .literal = literal}, NULL);
}

const Term *term_variable(Span span, const Symbol *name)
{
    return term_like(&(Term){TERM_VARIABLE, 0, span, .name = name}, NULL);
}

const Term *term_error(Span span, const Symbol *name)
{
    return term_like(&(Term){TERM_ERROR, 0, span, .name = name}, NULL);
}

const Term *term_binder(TermKind kind, Span span, const Symbol *name, const Term *body)
{
    return term_like(&(Term){kind, 1, span, .name = name}, (const Term *[]){body});
}

const Term *term_call(Span span, const Term *rator, const Term *rand)
{
    return term_like(&(Term){TERM_CALL, 2, span}, (const Term *[]){rator, rand});
}

const Term *term_if(Span span, const Term *test, const Term *consequent, const Term *alternate)
{
    return term_like(&(Term){TERM_IF, 3, span}, (const Term *[]){test, consequent, alternate});
}

const Term *term_pair(Span span, const Term *first, const Term *second)
{
    return term_like(&(Term){TERM_PAIR, 2, span}, (const Term *[]){first, second});
}

const char *term_keyword(const Term *term)
{
    static const char *const keywords[] = {
        [TERM_PRIMOP] = "primop", [TERM_PROC] = "proc",     [TERM_CALL] = "call",
        [TERM_IF] = "if",         [TERM_PAIR] = "pair",     [TERM_REC] = "rec",
        [TERM_ERROR] = "error",   [TERM_LETREC] = "letrec",
    };
    return keywords[term->kind];
}

static void print_literal(Value literal, Text *out)
{
    if (is_symbol(literal)) {
        text_format(out, "(symbol %s)", as_symbol(literal)->name);
    } else if (is_boolean(literal)) {
        text_append(out, literal == TRUE_VALUE ? "#t" : "#f");
    } else if (literal == NULL_VALUE) {
        text_append(out, "#u");
    } else {
        number_print(literal, 10, out);
    }
}

void term_print(const Term *term, Text *out)
{
    check_stack(term->span);
    if (term->kind == TERM_LITERAL) {
        print_literal(term->literal, out);
        return;
    }
    if (term->kind == TERM_VARIABLE) {
        text_append(out, term->name->name);
        return;
    }
    text_append_byte(out, '(');
    text_append(out, term_keyword(term));
    if (term->kind == TERM_PRIMOP || term->kind == TERM_ERROR || term_binds(term)) {
        text_append_byte(out, ' ');
        text_append(out, term->kind == TERM_PRIMOP ? term->primop->name : term->name->name);
    }
    for (size_t index = 0; index < term->count; index++) {
        text_append_byte(out, ' ');
        term_print(term->parts[index], out);
    }
    text_append_byte(out, ')');
}

const char *term_text(const Term *term)
{
    Text text = {0};
    term_print(term, &text);
    return text_string(&text);
}
