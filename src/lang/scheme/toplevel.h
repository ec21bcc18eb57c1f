/* Running top-level forms (R5RS chapter 5). */
#pragma once

#include "lang/scheme/scope.h"

Forms read_program(const Interpreter *interpreter, const Source *source);

/* Runs the forms as one program: the continuation of each includes the rest, and the last is a tail
 * call. They are expanded at once, as far as running one cannot change the meaning of the next. */
CommandCont run_toplevel_forms(Toplevel *toplevel, Forms forms, const ExprCont *kappa);
