/* The concrete syntax of the strict language: its parser, and a printer whose text parses back. */
#pragma once

#include "base/text.h"
#include "lang/textbook/strict/term.h"

/* How tightly a form binds, from the loosest. Operations group to the left. */
typedef enum SflLevel {
    SFL_LEVEL_OPEN, /* λ, if, let and letrec, which reach as far right as they can */
    SFL_LEVEL_COMPARISON,
    SFL_LEVEL_SUM,
    SFL_LEVEL_PRODUCT,
    SFL_LEVEL_CALL,
    SFL_LEVEL_SELECTION,
    SFL_LEVEL_ATOM,
} SflLevel;

/* SFL_LEVEL_OPEN if the sign is not an operator. */
SflLevel sfl_operator_level(const Symbol *sign);

/* Its trees are Sfls. */
InputParser sfl_parse;

/* On one line, in parentheses if it binds less tightly than `level`. */
void sfl_print(const Sfl *term, SflLevel level, Text *out);
