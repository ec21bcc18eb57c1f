/* Hash tables keyed by identity, in collected memory. A zeroed Table is empty.
 * Keys are pointers or Values, and NULL (which is also the fixnum 0) is not a key. */
#pragma once

#include <stddef.h>

typedef struct TableEntry {
    const void *key; /* NULL in a free entry */
    void *value;
} TableEntry;

typedef struct Table {
    TableEntry *entries;
    size_t count;
    size_t capacity;
} Table;

/* NULL if the key is absent. */
void *table_get(const Table *table, const void *key);
void table_put(Table *table, const void *key, const void *value);
void table_remove(Table *table, const void *key);
