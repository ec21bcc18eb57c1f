/* Symbols are a kind of object of their own, and the collector calls `forget` on each before it uses
 * the memory again. That may be long after it found the symbol dead, and on any thread, so the table
 * is used only under the collector's lock, and a symbol that is found there is marked as alive. */
#include "base/symbol.h"

#include "base/collector.h"
#include "base/heap_limit.h"
#include "base/memory.h"

#include <gc/gc_disclaim.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>

_Static_assert(offsetof(Symbol, name) < GRANULE_BYTES,
               "a pointer to the name is like a tagged one");

enum {
    LEAST_CAPACITY = 1024,
    /* The table shrinks when it has this many slots for each symbol. */
    SPARSE = 16,
    RECENT_COUNT = 256,
    LONGEST_RECENT = 64,
};

/* Open addressing, normally at most half full; the capacity is a power of two. The slots are not scanned. */
static const Symbol **symbols;
static size_t symbol_count;
static size_t capacity;
static size_t crowded_count;
static bool needs_resizing = true;
static int symbol_kind;
/* These are scanned, so one that is found here needs neither the lock nor a mark. */
static const Symbol *recent[RECENT_COUNT];

static inline uint64_t bytes_at(const char *bytes, size_t count)
{
    uint64_t word = 0;
    memcpy(&word, bytes, count);
    return word;
}

/* The last eight bytes or fewer. With the length, it tells any two short names apart. */
static inline uint64_t last_word(const char *name, size_t length)
{
    return length >= 8   ? bytes_at(name + length - 8, 8)
           : length >= 4 ? bytes_at(name, 4) * (UINT64_C(1) << 32) + bytes_at(name + length - 4, 4)
           : length == 0 ? 0
                         : bytes_at(name, 1) << 16 ^ bytes_at(name + length / 2, 1) << 8 ^
                               bytes_at(name + length - 1, 1);
}

static inline uint64_t mixed(uint64_t word)
{
    __uint128_t product = (__uint128_t)word * UINT64_C(0x9E3779B97F4A7C15);
    return (uint64_t)product ^ (uint64_t)(product >> 64);
}

static inline uint32_t hash_name(const char *name, size_t length)
{
    uint64_t hash = mixed(length);
    for (size_t at = 0; at + 8 < length; at += 8) {
        hash = mixed(hash ^ bytes_at(name + at, 8));
    }
    return (uint32_t)(mixed(hash ^ last_word(name, length)) >> 16);
}

static inline bool is_named(const Symbol *symbol, uint32_t hash, const char *name, size_t length)
{
    return symbol->hash == hash && symbol->length == length &&
           last_word(symbol->name, length) == last_word(name, length) &&
           (length <= 8 || memcmp(symbol->name, name, length - 8) == 0);
}

static inline size_t slot_after(size_t index)
{
    return (index + 1) & (capacity - 1);
}

static inline void enter(const Symbol *symbol)
{
    size_t index = symbol->hash & (capacity - 1);
    while (symbols[index] != NULL) {
        index = slot_after(index);
    }
    symbols[index] = symbol;
}

/* The object may also be free memory, whose hash is arbitrary. Zero lets the collector have it. */
static int forget(void *object)
{
    size_t index = ((const Symbol *)object)->hash & (capacity - 1);
    for (; symbols[index] != object; index = slot_after(index)) {
        if (symbols[index] == NULL) {
            return 0;
        }
    }
    symbols[index] = NULL;
    /* A search stops at a free slot, so those that follow are entered again. */
    for (index = slot_after(index); symbols[index] != NULL; index = slot_after(index)) {
        const Symbol *displaced = symbols[index];
        symbols[index] = NULL;
        enter(displaced);
    }
    if (SPARSE * --symbol_count < capacity && capacity > LEAST_CAPACITY) {
        needs_resizing = true;
    }
    return 0;
}

static void move_to(const Symbol **new_symbols, size_t new_capacity)
{
    if (capacity == 0) {
        symbol_kind = (int)GC_new_kind(GC_new_free_list(), GC_DS_LENGTH, false, false);
        GC_register_disclaim_proc(symbol_kind, forget, false);
    }
    GC_alloc_lock();
    const Symbol **old_symbols = symbols;
    size_t old_capacity = capacity;
    symbols = new_symbols;
    capacity = new_capacity;
    for (size_t index = 0; index < old_capacity; index++) {
        if (old_symbols[index] != NULL) {
            enter(old_symbols[index]);
        }
    }
    crowded_count = capacity / 2;
    needs_resizing = false;
    GC_alloc_unlock();
}

__attribute__((noinline)) static void resize(void)
{
    memory_start();
    size_t new_capacity = LEAST_CAPACITY;
    while (new_capacity < 3 * symbol_count) {
        new_capacity *= 2;
    }
    size_t bytes = new_capacity * sizeof(const Symbol *);
    void *slots = allocate_within_limit(GC_malloc_atomic, bytes);
    if (slots != NULL) {
        move_to(memset(slots, 0, bytes), new_capacity);
        return;
    }
    /* Looking for room has collected, which may have made the table large enough. If not, it takes a
     * few more, so that a program that drops some can still be read. */
    bool is_crowded = symbol_count >= crowded_count;
    needs_resizing = 8 * symbol_count >= 7 * capacity;
    if (is_crowded || needs_resizing) {
        crowded_count = symbol_count + capacity / 64;
        heap_is_full();
    }
}

static void *allocate_symbol(size_t bytes)
{
    return GC_malloc_kind_global(bytes, symbol_kind);
}

static const Symbol *make_symbol(uint32_t hash, const char *name, size_t length)
{
    Symbol *symbol = allocate_within_limit(allocate_symbol, sizeof(Symbol) + length + 1);
    if (symbol == NULL) {
        heap_is_full();
    }
    symbol->hash = hash;
    symbol->length = (uint32_t)length;
    memcpy(symbol->name, name, length);
    symbol->name[length] = '\0';
    GC_alloc_lock();
    enter(symbol);
    if (++symbol_count >= crowded_count) {
        needs_resizing = true;
    }
    GC_alloc_unlock();
    return symbol;
}

static const Symbol *find_or_make(uint32_t hash, const char *name, size_t length)
{
    if (UNLIKELY(needs_resizing)) {
        resize();
    }
    GC_alloc_lock();
    for (size_t index = hash & (capacity - 1); symbols[index] != NULL; index = slot_after(index)) {
        const Symbol *symbol = symbols[index];
        if (is_named(symbol, hash, name, length)) {
            GC_set_mark_bit(symbol);
            GC_alloc_unlock();
            return symbol;
        }
    }
    GC_alloc_unlock();
    return make_symbol(hash, name, length);
}

const Symbol *intern_bytes(const char *name, size_t length)
{
    uint32_t hash = hash_name(name, length);
    const Symbol *symbol = recent[hash % RECENT_COUNT];
    if (symbol == NULL || !is_named(symbol, hash, name, length)) {
        symbol = find_or_make(hash, name, length);
        recent[hash % RECENT_COUNT] = length <= LONGEST_RECENT ? symbol : NULL;
    }
    return symbol;
}

const Symbol *intern(const char *name)
{
    return intern_bytes(name, strlen(name));
}
