#include "base/table.h"

#include "base/memory.h"

/* The entry for `key`, or the free one where it belongs. The capacity is a power of two. */
static TableEntry *find_entry(const Table *table, const void *key)
{
    size_t mask = table->capacity - 1;
    size_t index = (size_t)(((uint64_t)(uintptr_t)key * UINT64_C(0x9E3779B97F4A7C15)) >> 32) & mask;
    while (table->entries[index].key != NULL && table->entries[index].key != key) {
        index = (index + 1) & mask;
    }
    return &table->entries[index];
}

static void grow(Table *table)
{
    size_t capacity = table->capacity == 0 ? 8 : 2 * table->capacity;
    Table larger = {NEW_ARRAY(TableEntry, capacity), table->count, capacity};
    for (size_t index = 0; index < table->capacity; index++) {
        if (table->entries[index].key != NULL) {
            *find_entry(&larger, table->entries[index].key) = table->entries[index];
        }
    }
    *table = larger;
}

void *table_get(const Table *table, const void *key)
{
    return table->count == 0 ? NULL : find_entry(table, key)->value;
}

void table_put(Table *table, const void *key, const void *value)
{
    if (3 * (table->count + 1) > 2 * table->capacity) {
        grow(table);
    }
    TableEntry *entry = find_entry(table, key);
    table->count += entry->key == NULL;
    *entry = (TableEntry){key, (void *)value};
}

void table_remove(Table *table, const void *key)
{
    TableEntry *removed = table->count == 0 ? NULL : find_entry(table, key);
    if (removed == NULL || removed->key == NULL) {
        return;
    }
    *removed = (TableEntry){0};
    table->count--;
    /* A search stops at a free entry, so those that follow are entered again. */
    size_t mask = table->capacity - 1;
    for (size_t index = ((size_t)(removed - table->entries) + 1) & mask;
         table->entries[index].key != NULL; index = (index + 1) & mask) {
        TableEntry entry = table->entries[index];
        table->entries[index] = (TableEntry){0};
        *find_entry(table, entry.key) = entry;
    }
}
