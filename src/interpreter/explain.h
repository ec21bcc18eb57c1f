/* Turns the report's bare phrase into a message that names the variable or value at fault. */
#pragma once

#include "base/diagnostic.h"
#include "interpreter/interpreter.h"

/* Sets the message and the hint. The machine's `theta` is the step that went wrong, and its
 * `current` is the expression: for "undefined variable", the reference. */
void explain_wrong(Interpreter *interpreter, Phrase phrase, Diagnostic *diagnostic);
