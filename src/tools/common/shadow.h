/* A number for each cell of memory, which keeps no object alive. Its size follows that of the heap,
 * and not the length of the run. When an address is reused, the old number stays until it is set.
 * A zeroed Shadow holds zero everywhere. */
#pragma once

#include "base/memory.h"
#include "base/table.h"

enum {
    SHADOW_PAGE_CELLS = 512
};

typedef struct Shadow {
    Table pages;
} Shadow;

static inline uint64_t *shadow_of(Shadow *shadow, const void *address)
{
    uintptr_t cell = (uintptr_t)address / sizeof(void *);
    const void *key = (const void *)(cell / SHADOW_PAGE_CELLS + 1);
    uint64_t *page = table_get(&shadow->pages, key);
    if (page == NULL) {
        size_t bytes = SHADOW_PAGE_CELLS * sizeof *page;
        page = memset(allocate_atomic(bytes), 0, bytes);
        table_put(&shadow->pages, key, page);
    }
    return &page[cell % SHADOW_PAGE_CELLS];
}
