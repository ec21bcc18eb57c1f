/* Making forms and taking them apart, and the way between forms and the data of a running program. */
#pragma once

#include "base/array.h"
#include "base/table.h"
#include "datum/form.h"

/* How deep expressions may nest once their macros are expanded. */
enum {
    EXPANSION_DEPTH_LIMIT = 500000
};

typedef ARRAY(const Form *) Forms;

static inline bool form_is_pair(const Form *form)
{
    return form->kind == FORM_PAIR;
}

static inline bool form_is_null(const Form *form)
{
    return form->kind == FORM_ATOM && form->atom == NULL_VALUE;
}

static inline bool form_is_identifier(const Form *form)
{
    return form->kind == FORM_SYMBOL;
}

/* The list must have that many pairs. */
static inline const Form *form_tail(const Form *list, size_t count)
{
    for (; count > 0; count--) {
        list = form_cdr(list);
    }
    return list;
}

static inline const Form *form_element(const Form *list, size_t index)
{
    return form_tail(list, index)->car;
}

/* Two identifiers have one key just when a binding of either would capture the other. */
static inline const void *identifier_key(const Form *identifier)
{
    return identifier->alias != NULL ? (const void *)identifier->alias : identifier->symbol;
}

static inline Form *form_of_pair(Span span, const Form *car, const Form *cdr)
{
    return NEW(Form, .kind = FORM_PAIR, .span = span, .car = car, .cdr = cdr);
}

static inline Form *form_of_atom(Span span, Value atom)
{
    return NEW(Form, .kind = FORM_ATOM, .span = span, .atom = atom);
}

/* Builds a list from its first element to its last. A zeroed builder is empty. */
typedef struct FormBuilder {
    Form *first;
    Form *last;
} FormBuilder;

static inline void form_builder_add(FormBuilder *builder, Span span, const Form *element)
{
    Form *pair = form_of_pair(span, element, NULL);
    if (builder->last == NULL) {
        builder->first = pair;
    } else {
        builder->last->cdr = pair;
    }
    builder->last = pair;
}

static inline const Form *form_builder_finish(const FormBuilder *builder, const Form *tail)
{
    if (builder->last == NULL) {
        return tail;
    }
    builder->last->cdr = tail;
    return builder->first;
}

/* Asking of a list and then of each of its tails takes linear time in all. */
bool form_is_list(const Form *form);
/* The number of pairs before the first cdr that is not one. */
size_t form_count_pairs(const Form *form);

/* The form on one line, cut short if it is long: for messages. */
const char *form_excerpt(const Form *form);

/* A datum as a form, every part of which has the span. A part that closes a cycle, or lies too deep
 * to be code, becomes an atom: it can still be quoted. `known` maps pairs, vectors and symbols to
 * the forms to use for them, and grows. */
const Form *form_of_datum(Value datum, Span span, Table *known);
