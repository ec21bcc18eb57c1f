/* SLIB, the portable Scheme library, as installed on this system. */
#pragma once

#include "interpreter/interpreter.h"

/* Initialises SLIB at top level. Fails with STATUS_CANNOT_OPEN if it is not installed. */
void slib_start(Interpreter *interpreter);

/* Whether a program can read its arguments through SLIB. The rest is as for `reads_arguments`. */
bool slib_gives_arguments(Interpreter *interpreter, Sources sources);
