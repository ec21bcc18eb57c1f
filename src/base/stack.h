/* Room for recursion over syntax. Work runs on a stack of Denote's own, far deeper than a thread's,
 * and each recursive walk calls check_stack, so that no nesting can overflow it. */
#pragma once

#include "base/source.h"

/* Fails with STATUS_SYNTAX at `span` if little of the stack is left. */
void check_stack(Span span);

/* Returns false if the stack cannot be had. `action` must return normally. */
bool call_on_deep_stack(void (*action)(void *context), void *context);

/* For Roots: whether this collection is another thread's, and has stopped the work on the deep stack
 * at any instruction, rather than where it allocates. */
bool collection_has_interrupted_work(void);
