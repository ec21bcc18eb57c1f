/* The abstract syntax of FLK (Figure 6.1), with identifiers as they are written. Terms never
 * change, and may share their parts. */
#pragma once

#include "base/array.h"
#include "base/source.h"
#include "base/text.h"
#include "lang/fl/primop.h"

typedef enum TermKind {
    TERM_LITERAL,  /* L */
    TERM_VARIABLE, /* I */
    TERM_PRIMOP,   /* (primop O E*) */
    TERM_PROC,     /* (proc I E) */
    TERM_CALL,     /* (call E1 E2) */
    TERM_IF,       /* (if E1 E2 E3) */
    TERM_PAIR,     /* (pair E1 E2) */
    TERM_REC,      /* (rec I E) */
    TERM_ERROR,    /* (error I) */
    /* Not in FLK: FL's letrec, which is kept only on the way to the core. Its parts are
     * I1 E1 ... In En E0, with each I a variable. */
    TERM_LETREC,
} TermKind;

typedef struct Term {
    TermKind kind;
    uint32_t count;
    Span span;
    union {
        Value literal;
        const Symbol *name; /* of a variable, a binder or an error */
        const Primop *primop;
    };
    /* The name_bit of every variable in it, so that substitution can pass most terms by. */
    uint64_t mentions;
    const struct Term *parts[];
} Term;

typedef ARRAY(const Term *) Terms;
typedef ARRAY(const Symbol *) Names;

static inline uint64_t name_bit(const Symbol *name)
{
    return UINT64_C(1) << name->hash % 64;
}

static inline bool term_binds(const Term *term)
{
    return term->kind == TERM_PROC || term->kind == TERM_REC;
}

/* A term with the kind, the count, the span and the name or operator of `model`. */
const Term *term_like(const Term *model, const Term *const *parts);

const Term *term_literal(Span span, Value literal);
const Term *term_variable(Span span, const Symbol *name);
const Term *term_error(Span span, const Symbol *name);
/* A proc or a rec. */
const Term *term_binder(TermKind kind, Span span, const Symbol *name, const Term *body);
const Term *term_call(Span span, const Term *rator, const Term *rand);
const Term *term_if(Span span, const Term *test, const Term *consequent, const Term *alternate);
const Term *term_pair(Span span, const Term *first, const Term *second);

/* The keyword that a compound term starts with. */
const char *term_keyword(const Term *term);

/* Appends FLK text, on one line. */
void term_print(const Term *term, Text *out);
const char *term_text(const Term *term);
