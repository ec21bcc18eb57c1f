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

/* Whether the first operand is the program's file, rather than an argument of -e TEXT. */
bool names_a_file(const Invocation *invocation);
const Language *language_of_invocation(const Invocation *invocation);
bool option_has_meaning(const Option *option, const Language *language);

/* Reads the program and its preloads, and leaves out the options that have no meaning for its
 * language. If the invocation names no program, its source is NULL. */
Program *program_as_given(const Invocation *invocation);
/* Likewise, once the options are all known. Unless `is_optional`, no program is bad usage. */
Program *program_of_invocation(const Invocation *invocation, bool is_optional);

/* Runs `action`, and flushes the interpreter's ports even if it fails. */
void with_ports_flushed(Interpreter *interpreter, void (*action)(void *context), void *context);
