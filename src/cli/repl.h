/* The read-eval-print loop, on a terminal. */
#pragma once

#include "lang/program.h"

/* Runs in a prepared interpreter until the input ends. Only `exit` and lost output make it fail. */
void run_repl(const Program *program, Interpreter *interpreter);
