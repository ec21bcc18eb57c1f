/* Data as a program's text has them: each part with its place. What a form says never changes. */
#pragma once

#include "base/source.h"
#include "semantics/value.h"

typedef enum FormKind {
    FORM_ATOM, /* anything that is not below, () and strings included */
    FORM_SYMBOL,
    FORM_PAIR,
    FORM_VECTOR,
} FormKind;

/* The first pair of a list spans its brackets, and each later pair runs from its car to the end. */
typedef struct Form {
    FormKind kind;
    bool is_known_list; /* the expander's note that it has found the end of this list */
    Span span;
    union {
        Value atom;
        struct {
            const Symbol *symbol;
            const struct Alias *alias; /* set when a macro inserted it; the reader leaves NULL */
        };
        struct {
            const struct Form *car;
            const struct Form *cdr;
        };
        struct {
            const struct Form *const *elements;
            size_t length;
        };
    };
    /* The pair, vector or string that `eval` made it from, or NULL. Quoting gives that object. */
    Value datum;
} Form;
