/* The strict language, translated to the core. The operations that the translation calls are in
 * prelude/textbook/strict.scm. */
#pragma once

#include "interpreter/interpreter.h"
#include "lang/textbook/strict/term.h"

/* The value of a program. One that gets stuck prints `error` and ends the run. */
const Exp *sfl_lower(Interpreter *interpreter, const Sfl *program);

/* The value of a term of the λ-calculus, where every value is a procedure of one argument. */
const Exp *sfl_lower_pure(Interpreter *interpreter, const Sfl *term);
