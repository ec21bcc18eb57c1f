/* The options and operands that name a program and say how to run it, which several commands share. */
#pragma once

#include "cli/command.h"
#include "lang/program.h"

/* What the program is, and how its text is understood. */
extern const Option program_options[];
/* How the machine runs it. */
extern const Option machine_options[];

/* What the given options say. A command need not take them all. */
Options options_of_invocation(const Invocation *invocation);

/* Reads the program and its preloads. If the invocation names no program, its source is NULL when
 * `is_optional`, and otherwise that is bad usage. */
Program *program_of_invocation(const Invocation *invocation, bool is_optional);

/* Runs `action`, and flushes the interpreter's ports even if it fails. */
void with_ports_flushed(Interpreter *interpreter, void (*action)(void *context), void *context);
