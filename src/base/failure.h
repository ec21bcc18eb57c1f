/* The one error path. `fail` abandons the work in hand and returns from the innermost `attempt`.
 * Memory is collected, so only code that holds a file or a process needs an `attempt` of its own. */
#pragma once

#include "base/diagnostic.h"

#include <stdnoreturn.h>

/* Runs `action`. Returns NULL if it finished, and otherwise why it did not.
 * The outermost attempt moves to a deep stack (see stack.h). */
const Diagnostic *attempt(void (*action)(void *context), void *context);

/* A failure at NO_SPAN while a program runs is given the place of the running call. */
noreturn void fail(Status status, Span span, const char *format, ...) PRINTF_LIKE(3);
/* The diagnostic must outlive the call: make it with NEW. */
noreturn void fail_with(const Diagnostic *diagnostic);

/* What allocation fails with. */
extern const Diagnostic heap_exhausted;
