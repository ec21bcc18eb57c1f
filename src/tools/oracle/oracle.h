/* The oracle protocol: the answer of the literal machine to one core expression, as one line. */
#pragma once

#include "interpreter/interpreter.h"

enum {
    ORACLE_DEFAULT_FUEL = 1000000
};

/* As the `meaning` of a Language, which is one. */
typedef CommandCont QuestionMeaning(Interpreter *interpreter, const Source *question,
                                    const ExprCont *kappa);

/* Fails unless the question is one expression. */
QuestionMeaning meaning_of_sole_expression;

/* "ok LOCATIONS VALUE...", "wrong LOCATIONS MESSAGE", "fuel" or "syntax", without a line end.
 * The interpreter must be fresh. */
const char *oracle_line(Interpreter *interpreter, QuestionMeaning *meaning, const Source *question);

/* The line for one expression, from an interpreter with the options, made core and literal. */
const char *oracle_answer(const Options *options, const Source *question);
