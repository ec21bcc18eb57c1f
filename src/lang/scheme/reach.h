/* What a Scheme program can get at, judged from its text without running any of it. Where the text
 * leaves that open, as when it loads a file whose name it computes, the answer is yes. */
#pragma once

#include "interpreter/interpreter.h"

/* As a Language's `reads_arguments`. */
bool scheme_reads_arguments(Interpreter *interpreter, Sources sources);

/* Whether the program uses what one of these top-level names means before it starts. The last name
 * is NULL. */
bool scheme_uses_any(Interpreter *interpreter, Sources sources, const char *const *names);
