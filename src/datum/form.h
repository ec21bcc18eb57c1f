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

/* Forms take some fifty times the room of their text, so a long list does not hold all of its
 * elements. A gap stands for a run of them, which is read again when a walk comes to it. */
typedef struct Gap {
    Span span;
    size_t count;
    bool is_case_sensitive;
    const struct Form *rest; /* of the list, after the run */
    Weak *pairs;             /* the run as it was last read, or NULL */
} Gap;

/* The first pair of a list spans its brackets, and each later pair runs from its car to the end. */
typedef struct Form {
    FormKind kind;
    bool is_known_list; /* the expander's note that it has found the end of this list */
    bool precedes_gap;
    Span span;
    union {
        Value atom;
        struct {
            const Symbol *symbol;
            const struct Alias *alias; /* set when a macro inserted it; the reader leaves NULL */
        };
        struct {
            const struct Form *car;
            union {
                const struct Form *cdr; /* read it with form_cdr */
                Gap *gap;
            };
        };
        const struct Form *elements; /* of a vector, as a list */
    };
    union {
        /* The pair, vector or string that `eval` made it from, or NULL. Quoting gives that object. */
        Value datum;
        /* Of a symbol whose case the reader folded, as it was written. NULL in any other symbol. */
        const Symbol *spelling;
    };
} Form;

/* The pairs of the gap that follows this one. */
const Form *read_gap(const Form *pair);

static inline const Form *form_cdr(const Form *pair)
{
    return UNLIKELY(pair->precedes_gap) ? read_gap(pair) : pair->cdr;
}
