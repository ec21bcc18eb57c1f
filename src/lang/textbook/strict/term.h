/* The abstract syntax of the strict functional language. The λ-calculus is the part of it with only
 * variables, and functions and calls of one argument. A term never changes once it is in use. */
#pragma once

#include "base/array.h"
#include "base/source.h"
#include "base/table.h"
#include "lang/textbook/inputs.h"
#include "lang/textbook/scope.h"
#include "semantics/value.h"

/* Beside each kind are the members that it uses, and its parts in order. */
typedef enum SflKind {
    SFL_VARIABLE,  /* name */
    SFL_LAMBDA,    /* binders; e */
    SFL_CALL,      /* e0 ... en */
    SFL_OPERATION, /* name, one of + - * = <; e1 e2 */
    SFL_NUMERAL,   /* number */
    SFL_TRUE,
    SFL_FALSE,
    SFL_NULL,
    SFL_IF,     /* e0 e1 e2 */
    SFL_TUPLE,  /* e1 ... en */
    SFL_SELECT, /* number; e */
    SFL_LET,    /* binders, just one; e1 e2 */
    SFL_LETREC, /* binders; a lambda for each, then e */
} SflKind;

typedef struct Sfl Sfl;
typedef ARRAY(const Sfl *) SflList;
typedef ARRAY(const Symbol *) SflBinders;

struct Sfl {
    SflKind kind;
    bool is_value;
    Span span;
    const Symbol *name; /* a constant that has one is printed as it */
    Value number;
    SflBinders binders;
    SflList parts;
    const char *fault; /* set in the special value `error` of an instrumented program: its cause */
};

/* The count and the array that the builders take, from terms written in line. */
#define SFLS(...) COUNT_OF(((const Sfl *[]){__VA_ARGS__})), ((const Sfl *[]){__VA_ARGS__})

/* A term like the model, with these parts. */
Sfl *sfl_like(Sfl model, size_t count, const Sfl *const *parts);
Sfl *sfl_make(SflKind kind, Span span, size_t count, const Sfl *const *parts);
Sfl *sfl_variable(Span span, const Symbol *name);
Sfl *sfl_numeral(Span span, size_t number);
/* A lambda or a let. */
Sfl *sfl_binding(SflKind kind, Span span, const Symbol *binder, size_t count,
                 const Sfl *const *parts);

/* The term as the last part of the definitions, the first of them outermost. */
const Sfl *sfl_within(OpenLets definitions, const Sfl *term);

/* The names in a program, and new ones that differ from them all. */
typedef struct SflNames {
    Table taken;
    Table free;
    Table fresh;
} SflNames;

SflNames sfl_names(const Sfl *program);

/* The stem, with as many primes as it needs. One stem always gives the same name. */
const Symbol *sfl_fresh(SflNames *names, const char *stem);
