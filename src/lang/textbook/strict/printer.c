#include "base/assertion.h"
#include "base/stack.h"
#include "lang/textbook/strict/notation.h"
#include "numbers/numeral.h"

static SflLevel level_of(const Sfl *term)
{
    switch (term->kind) {
    case SFL_LAMBDA:
    case SFL_IF:
    case SFL_LET:
    case SFL_LETREC:
        return SFL_LEVEL_OPEN;
    case SFL_OPERATION:
        return sfl_operator_level(term->name);
    case SFL_CALL:
        return SFL_LEVEL_CALL;
    case SFL_SELECT:
        return SFL_LEVEL_SELECTION;
    case SFL_VARIABLE:
    case SFL_NUMERAL:
    case SFL_TRUE:
    case SFL_FALSE:
    case SFL_NULL:
    case SFL_TUPLE:
        return SFL_LEVEL_ATOM;
    }
    UNREACHABLE();
}

static void print_after(const char *prefix, const Sfl *term, SflLevel level, Text *out)
{
    text_append(out, prefix);
    sfl_print(term, level, out);
}

static void print_lambda(const Sfl *term, Text *out)
{
    for (size_t index = 0; index < term->binders.count; index++) {
        text_append(out, index == 0 ? "λ" : " ");
        text_append(out, term->binders.items[index]->name);
    }
    print_after(". ", term->parts.items[0], SFL_LEVEL_OPEN, out);
}

static void print_call(const Sfl *term, Text *out)
{
    sfl_print(term->parts.items[0], SFL_LEVEL_SELECTION, out);
    for (size_t index = 1; index < term->parts.count; index++) {
        print_after(" ", term->parts.items[index], SFL_LEVEL_ATOM, out);
    }
}

static void print_tuple(const Sfl *term, Text *out)
{
    text_append(out, "(");
    for (size_t index = 0; index < term->parts.count; index++) {
        print_after(index == 0 ? "" : ", ", term->parts.items[index], SFL_LEVEL_OPEN, out);
    }
    text_append(out, term->parts.count == 1 ? ",)" : ")");
}

static void print_let(const Sfl *term, Text *out)
{
    const char *keyword = term->kind == SFL_LET ? "let " : "letrec ";
    for (size_t index = 0; index < term->binders.count; index++) {
        text_append(out, index == 0 ? keyword : " and ");
        text_append(out, term->binders.items[index]->name);
        print_after(" = ", term->parts.items[index], SFL_LEVEL_OPEN, out);
    }
    print_after(" in ", ARRAY_LAST(&term->parts), SFL_LEVEL_OPEN, out);
}

static void print_atom(const Sfl *term, Text *out)
{
    if (term->name != NULL) {
        text_append(out, term->name->name);
    } else if (term->kind == SFL_NUMERAL) {
        number_print(term->number, 10, out);
    } else if (term->kind == SFL_NULL) {
        text_append(out, "null");
    } else {
        text_append(out, term->kind == SFL_TRUE ? "true" : "false");
    }
}

static void print_bare(const Sfl *term, Text *out)
{
    const Sfl *const *parts = term->parts.items;
    switch (term->kind) {
    case SFL_LAMBDA:
        print_lambda(term, out);
        break;
    case SFL_CALL:
        print_call(term, out);
        break;
    case SFL_OPERATION:
        sfl_print(parts[0], level_of(term), out);
        text_format(out, " %s ", term->name->name);
        sfl_print(parts[1], level_of(term) + 1, out);
        break;
    case SFL_IF:
        print_after("if ", parts[0], SFL_LEVEL_OPEN, out);
        print_after(" then ", parts[1], SFL_LEVEL_OPEN, out);
        print_after(" else ", parts[2], SFL_LEVEL_OPEN, out);
        break;
    case SFL_TUPLE:
        print_tuple(term, out);
        break;
    case SFL_SELECT:
        text_append(out, "#");
        number_print(term->number, 10, out);
        print_after(" ", parts[0], SFL_LEVEL_ATOM, out);
        break;
    case SFL_LET:
    case SFL_LETREC:
        print_let(term, out);
        break;
    case SFL_VARIABLE:
    case SFL_NUMERAL:
    case SFL_TRUE:
    case SFL_FALSE:
    case SFL_NULL:
        print_atom(term, out);
        break;
    }
}

void sfl_print(const Sfl *term, SflLevel level, Text *out)
{
    check_stack(term->span);
    bool is_enclosed = level_of(term) < level;
    text_append(out, is_enclosed ? "(" : "");
    print_bare(term, out);
    text_append(out, is_enclosed ? ")" : "");
}
