/* Scripts as in SRFI 22: a Scheme file that starts with "#!" and may define `main`. */
#pragma once

#include "interpreter/interpreter.h"

/* The name of the procedure that starts a script, or NULL if the source is not one. */
const Symbol *script_entry(const Source *source);

/* Whether one of the script's own top-level expressions uses that procedure. */
bool script_calls_main(const Interpreter *interpreter, const Source *source);

/* To be called once the source has run. If it is a script that defines `main` and has not called it
 * itself, this calls it with the command line, and exits unless it returns zero. */
void run_script_main(Interpreter *interpreter, const Source *source);
