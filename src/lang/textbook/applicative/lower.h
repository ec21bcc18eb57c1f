/* The applicative language's valuation function, as a translation to the core. The operations that
 * the translation calls are in prelude/textbook/applicative.scm. */
#pragma once

#include "interpreter/interpreter.h"
#include "lang/textbook/applicative/syntax.h"

/* An expression that prints the program's value under the interpreter's scope rule. */
const Exp *applicative_lower(Interpreter *interpreter, const AppNode *program);
