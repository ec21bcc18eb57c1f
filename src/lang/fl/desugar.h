/* From s-expressions to FLK: the grammar of Figures 6.1 and 6.2, and the function D of Figure 6.3.
 * Bad syntax fails with STATUS_SYNTAX. */
#pragma once

#include "base/table.h"
#include "lang/fl/sexp.h"
#include "lang/fl/term.h"

typedef struct Desugarer {
    bool has_sugar;    /* false for FLK */
    bool keeps_letrec; /* as TERM_LETREC, since a Church list loses sharing */
    Span place;        /* if it is anywhere, every term is placed there rather than at its text */
    Table taken;       /* the symbols that a fresh identifier must differ from */
    size_t fresh_count;
} Desugarer;

/* Names, each with the expression that it is bound to. */
typedef struct Definitions {
    Names names;
    Terms values;
} Definitions;

/* Keeps fresh identifiers apart from every symbol of the s-expression. */
void desugarer_avoid(Desugarer *desugarer, const Sexp *sexp);
const Symbol *desugarer_fresh(Desugarer *desugarer);

const Term *desugar_expression(Desugarer *desugarer, const Sexp *sexp);
/* D[[(quote SX)]] */
const Term *desugar_datum(Desugarer *desugarer, const Sexp *sexp);
const Symbol *desugar_identifier(const Sexp *sexp);
/* (I*) */
Names desugar_formals(const Sexp *sexp);

/* Of D ::= (define I E) | (define (I I*) E), the name and the value. */
const Symbol *definition_name(const Sexp *definition);
const Term *definition_value(Desugarer *desugarer, const Sexp *definition);

/* D[[(let ((I E)*) E0)]] and D[[(letrec ((I E)*) E0)]], from parts that are already desugared. */
const Term *desugar_let(Desugarer *desugarer, Span span, Definitions definitions, const Term *body);
const Term *desugar_letrec(Desugarer *desugarer, Span span, Definitions definitions,
                           const Term *body);
