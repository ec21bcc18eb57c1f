/* The slides' translation of the strict language to the call-by-value λ-calculus. It is unsound: a
 * program that gets stuck may translate to one that does not. */
#pragma once

#include "base/text.h"
#include "lang/textbook/strict/term.h"

enum {
    /* A Church numeral is unary, so using one takes time in proportion to it. */
    LARGEST_CHURCH_NUMERAL = 100000000
};

typedef struct LambdaProgram {
    SflList combinators; /* those of prelude/textbook/church.sfl that it needs, translated */
    const Sfl *body;
} LambdaProgram;

/* Fails with STATUS_SYNTAX at a numeral that is too large. */
LambdaProgram church_translate(const Sfl *program);

/* The one term (λc1. ... (λcn. body) en ...) e1 that binds the combinators around the body. */
const Sfl *church_term(LambdaProgram program);

/* Prints that term, with the body and each combinator on a line of its own. */
void church_print(LambdaProgram program, Text *out);
