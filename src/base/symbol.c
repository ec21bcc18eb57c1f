#include "base/symbol.h"

#include "base/memory.h"

/* Open addressing, at most half full; the capacity is a power of two. */
static const Symbol **symbols;
static size_t symbol_count;
static size_t capacity;

/* FNV-1a */
static uint32_t hash_name(const char *name, size_t length)
{
    uint32_t hash = 2166136261U;
    for (size_t at = 0; at < length; at++) {
        hash = (hash ^ (unsigned char)name[at]) * 16777619U;
    }
    return hash;
}

static const Symbol **find_slot(uint32_t hash, const char *name, size_t length)
{
    for (size_t index = hash & (capacity - 1);; index = (index + 1) & (capacity - 1)) {
        const Symbol *symbol = symbols[index];
        if (symbol == NULL || (symbol->hash == hash && symbol->length == length &&
                               memcmp(symbol->name, name, length) == 0)) {
            return &symbols[index];
        }
    }
}

static void grow(void)
{
    const Symbol **old_symbols = symbols;
    size_t old_capacity = capacity;
    size_t new_capacity = capacity == 0 ? 1024 : 2 * capacity;
    symbols = NEW_ARRAY(const Symbol *, new_capacity);
    capacity = new_capacity;
    for (size_t index = 0; index < old_capacity; index++) {
        const Symbol *symbol = old_symbols[index];
        if (symbol != NULL) {
            *find_slot(symbol->hash, symbol->name, symbol->length) = symbol;
        }
    }
}

const Symbol *intern_bytes(const char *name, size_t length)
{
    if (2 * symbol_count >= capacity) {
        grow();
    }
    uint32_t hash = hash_name(name, length);
    const Symbol **slot = find_slot(hash, name, length);
    if (*slot == NULL) {
        Symbol *symbol = allocate_atomic(sizeof(Symbol) + length + 1);
        symbol->hash = hash;
        symbol->length = (uint32_t)length;
        memcpy(symbol->name, name, length);
        symbol->name[length] = '\0';
        *slot = symbol;
        symbol_count++;
    }
    return *slot;
}

const Symbol *intern(const char *name)
{
    return intern_bytes(name, strlen(name));
}
