/* Words of a command line that would otherwise be ignored in silence. */
#pragma once

#include "cli/command.h"

/* For a command that takes a program. The words after its file are the program's if it can read them.
 * If it cannot, those that spell options are taken as options, or get a warning. So does an option
 * that has no meaning for the language. */
void settle_stray_words(Invocation *invocation);
