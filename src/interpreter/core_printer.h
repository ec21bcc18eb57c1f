/* Prints core expressions as indented Scheme that runs to the same answer. Variables are renamed
 * where two of one name would clash, or where a name would hide a keyword or a library variable. */
#pragma once

#include "interpreter/interpreter.h"

/* The expressions are the top-level forms of one program. */
void print_core_program(Interpreter *interpreter, size_t count, const Exp *const *forms, Text *out);
