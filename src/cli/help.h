/* --help, --version and the like, which every command takes. */
#pragma once

#include "cli/command.h"

extern const Option help_options[];

/* Such as "-l, --load=FILE". */
const char *option_heading(const Option *option);

/* Prints what one of those options asks for, if one was given, and says whether it did. */
bool answer_help_options(const Invocation *invocation, bool command_was_named);

/* Without a command's name, the help lists all the commands too. */
void print_help(const Command *command, bool command_was_named);
