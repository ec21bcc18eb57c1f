/* The collector takes any word of the C stack for a pointer, and one stale pointer to a queue or a
 * stream keeps all that follows it. docs/internals/architecture.md says where this is needed. */
#pragma once

/* Clears the stack just beyond the caller's frame, where the padding of the next frames would
 * otherwise hold old pointers. */
void scrub_stack(void);
