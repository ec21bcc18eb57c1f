/* The limit on the heap, and what happens when it is met. memory.h has the part that is for all. */
#pragma once

#include <stddef.h>
#include <stdnoreturn.h>

/* One of libgc's, which gives NULL if it cannot. */
typedef void *Allocator(size_t bytes);

/* NULL if there is no room even after a collection. */
void *allocate_within_limit(Allocator *allocator, size_t bytes);

/* Fails with "out of memory". */
noreturn void heap_is_full(void);
