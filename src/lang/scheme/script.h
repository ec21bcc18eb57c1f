/* Scripts as in SRFI 22: a Scheme file that starts with "#!" and may define `main`. */
#pragma once

#include "interpreter/interpreter.h"

/* To be called once the source has run. If it is a script that defines `main` and has not called it
 * itself, this calls it with the command line, and exits unless it returns zero. */
void run_script_main(Interpreter *interpreter, const Source *source);
