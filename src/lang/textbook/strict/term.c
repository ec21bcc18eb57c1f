#include "lang/textbook/strict/term.h"

#include "base/assertion.h"
#include "base/stack.h"
#include "base/text.h"
#include "semantics/number.h"

/* v ::= λx1 ... xn. e | n | true | false | (v1, ..., vn) | null */
static bool is_value(const Sfl *term)
{
    switch (term->kind) {
    case SFL_LAMBDA:
    case SFL_NUMERAL:
    case SFL_TRUE:
    case SFL_FALSE:
    case SFL_NULL:
        return true;
    case SFL_TUPLE:
        for (size_t index = 0; index < term->parts.count; index++) {
            if (!term->parts.items[index]->is_value) {
                return false;
            }
        }
        return true;
    case SFL_VARIABLE:
    case SFL_CALL:
    case SFL_OPERATION:
    case SFL_IF:
    case SFL_SELECT:
    case SFL_LET:
    case SFL_LETREC:
        return false;
    }
    UNREACHABLE();
}

Sfl *sfl_like(Sfl model, size_t count, const Sfl *const *parts)
{
    Sfl *term = allocate(sizeof(Sfl));
    *term = model;
    term->parts = (SflList){0};
    for (size_t index = 0; index < count; index++) {
        ARRAY_PUSH(&term->parts, parts[index]);
    }
    term->is_value = is_value(term);
    return term;
}

Sfl *sfl_make(SflKind kind, Span span, size_t count, const Sfl *const *parts)
{
    return sfl_like((Sfl){kind, .span = span}, count, parts);
}

Sfl *sfl_variable(Span span, const Symbol *name)
{
    return sfl_like((Sfl){SFL_VARIABLE, .span = span, .name = name}, 0, NULL);
}

Sfl *sfl_numeral(Span span, size_t number)
{
    return sfl_like((Sfl){SFL_NUMERAL, .span = span, .number = fixnum_value((intptr_t)number)}, 0,
                    NULL);
}

Sfl *sfl_binding(SflKind kind, Span span, const Symbol *binder, size_t count,
                 const Sfl *const *parts)
{
    Sfl *term = sfl_make(kind, span, count, parts);
    ARRAY_PUSH(&term->binders, binder);
    return term;
}

const Sfl *sfl_within(OpenLets definitions, const Sfl *term)
{
    for (size_t index = definitions.count; index-- > 0;) {
        const Sfl *definition = definitions.items[index];
        Sfl *whole = sfl_like(*definition, definition->parts.count, definition->parts.items);
        ARRAY_PUSH(&whole->parts, term);
        whole->span = term->span;
        term = whole;
    }
    return term;
}

static void gather_names(SflNames *names, NameScope *scope, const Sfl *term)
{
    check_stack(term->span);
    if (term->kind == SFL_VARIABLE && scope_lookup(scope, term->name) == NULL) {
        table_put(&names->taken, term->name, term->name);
        table_put(&names->free, term->name, term->name);
    }
    size_t part = 0;
    if (term->kind == SFL_LET) {
        gather_names(names, scope, term->parts.items[part++]);
    }
    size_t mark = scope_mark(scope);
    for (size_t index = 0; index < term->binders.count; index++) {
        table_put(&names->taken, term->binders.items[index], term->binders.items[index]);
        scope_bind(scope, term->binders.items[index], term);
    }
    for (; part < term->parts.count; part++) {
        gather_names(names, scope, term->parts.items[part]);
    }
    scope_leave(scope, mark);
}

SflNames sfl_names(const Sfl *program)
{
    SflNames names = {0};
    gather_names(&names, &(NameScope){0}, program);
    return names;
}

const Symbol *sfl_fresh(SflNames *names, const char *stem)
{
    const Symbol *name = table_get(&names->fresh, intern(stem));
    if (name == NULL) {
        name = intern(stem);
        while (table_get(&names->taken, name) != NULL) {
            name = intern(format_text("%s'", name->name));
        }
        table_put(&names->taken, name, name);
        table_put(&names->fresh, intern(stem), name);
    }
    return name;
}
