/* Allocation from the collected heap, which the whole process shares. Nothing is freed by hand.
 * When the heap is full, allocation fails with "out of memory" (see failure.h).
 *
 * An object stays alive while its first byte, or a tagged Value for it, is named by the C stack, a
 * static variable or another live object. A pointer into its middle counts only on the C stack,
 * and memory from malloc is never scanned. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Objects are aligned to a granule, which leaves four bits of an address free for tags. */
enum {
    GRANULE_BYTES = 16,
    SMALL_GRANULES = 16,
};

/* Starts the collector; later calls do nothing. The first `attempt` calls it. */
void memory_start(void);

/* Small objects come from free lists, one for each number of granules. */
extern void *memory_free_lists[SMALL_GRANULES + 1] __attribute__((visibility("hidden")));
void memory_refill(size_t granules);
void *allocate_large(size_t bytes) __attribute__((returns_nonnull));

static inline size_t granules_for(size_t bytes)
{
    return (bytes + GRANULE_BYTES - 1) / GRANULE_BYTES;
}

/* The list must not be empty. */
__attribute__((returns_nonnull)) static inline void *take_from_free_list(size_t granules)
{
    void *object = memory_free_lists[granules];
    if (object == NULL) {
        __builtin_unreachable();
    }
    void *next_free = NULL;
    memcpy(&next_free, object, sizeof(void *));
    memory_free_lists[granules] = next_free;
    memset(object, 0, sizeof(void *));
    return object;
}

/* Zeroed memory that may hold pointers. */
static inline void *allocate(size_t bytes)
{
    if (bytes - 1 >= (size_t)SMALL_GRANULES * GRANULE_BYTES) {
        return allocate_large(bytes);
    }
    if (UNLIKELY(memory_free_lists[granules_for(bytes)] == NULL)) {
        memory_refill(granules_for(bytes));
    }
    return take_from_free_list(granules_for(bytes));
}

/* Memory that is neither cleared nor scanned: for bytes, characters and digits. */
void *allocate_atomic(size_t bytes) __attribute__((returns_nonnull));

/* `header + count * each`, which fails with "out of memory" rather than overflow. */
size_t size_of_array(size_t header, size_t count, size_t each);

/* A new object with an initialiser. Uses may nest, so each gets names of its own. */
#define NEW(Type, ...) NEW_NUMBERED(__COUNTER__, Type, __VA_ARGS__)
#define NEW_NUMBERED(number, Type, ...) NEW_NAMED(number, Type, __VA_ARGS__)
#define NEW_NAMED(number, Type, ...)                                                               \
    ({                                                                                             \
        __typeof__(Type) contents_##number = {__VA_ARGS__};                                        \
        __typeof__(Type) *object_##number = allocate(sizeof(Type));                                \
        *object_##number = contents_##number;                                                      \
        object_##number;                                                                           \
    })
#define NEW_ARRAY(Type, count) ((Type *)allocate(size_of_array(0, (count), sizeof(Type))))

/* Limits the heap of the whole process. Zero restores the default. */
void memory_set_limit(size_t bytes);
size_t memory_limit(void);

/* Collects now, then runs the finalizers that are due. */
void memory_collect(void);
/* Collects if a fifth of a large heap has been allocated since the last time, which is sooner than
 * the collector would. For work that leaves little behind it but makes much garbage. */
void memory_keep_tight(void);
uint64_t memory_collections(void);
/* In bytes, with the garbage that has not been collected. */
size_t memory_in_use(void);

/* A reference that does not keep its object alive: the collector clears it. */
typedef struct Weak {
    void *object; /* only to compare with NULL */
} Weak;

Weak *make_weak(void *object);
/* NULL once the object has been collected. */
void *weak_object(const Weak *weak);

/* Has `finalize` called on the object, and NULL, some time after nothing can reach it. */
void memory_finalize(void *object, void (*finalize)(void *object, void *unused));

/* Zeroed memory that may hold pointers, and lives until it is released even if nothing names it. */
void *allocate_root(size_t bytes) __attribute__((returns_nonnull));
void release_root(void *object);

/* Roots that the collector cannot find by itself. `push` runs inside a collection, so it must not
 * allocate; it calls memory_push_range. The struct is static, and is added once. */
typedef struct Roots {
    void (*push)(struct Roots *self);
    struct Roots *next;
} Roots;

void memory_add_roots(Roots *roots);
void memory_push_range(void *start, void *end);

/* After "out of memory" the limit is lifted a little, so that the failure can be described. This takes
 * the allowance back, but for enough to run a small program that drops what fills the heap. */
void memory_restore_limit(void);
