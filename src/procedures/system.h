/* What a script's `main` shares with the procedures `command-line` and `exit`. */
#pragma once

#include "procedures/world.h"

/* A new list of new strings. */
Value command_line_list(World *world);

/* The exit status that a boolean or an exact integer stands for, and -1 for any other value. */
int exit_status_of(Value value);

/* Ends the run without a message. */
noreturn void exit_with_status(int status);
