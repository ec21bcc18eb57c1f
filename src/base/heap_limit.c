/* libgc limits the size of its heap, which never shrinks. That will do until the heap must be made
 * larger than the limit: to describe a failure, or because the free space is in pieces that are too
 * small. From then on it is the memory in use that is held to the limit, here. */
#include "base/heap_limit.h"

#include "base/collector.h"
#include "base/failure.h"
#include "base/memory.h"

#include <unistd.h>

#define KIBIBYTE ((size_t)1 << 10)
#define MEBIBYTE ((size_t)1 << 20)
#define LARGEST_DEFAULT_LIMIT (1024 * MEBIBYTE)
#define LEAST_ALLOWANCE (2 * MEBIBYTE)
#define MOST_ALLOWANCE (16 * MEBIBYTE)
/* Enough to read, compile and run a small program. */
#define ROOM_TO_RECOVER (128 * KIBIBYTE)
/* How many times the limit the heap may span. What is free of it takes no memory. */
#define MOST_SPREAD 16
/* The collector hands out blocks of this size, or runs of them. */
#define BLOCK_BYTES (4 * KIBIBYTE)

static size_t limit; /* zero if a host started the collector, and has given none */
/* On the memory in use: the limit, and some of the allowance after a failure. */
static size_t ceiling;
static bool has_failed;
static bool is_counting;
/* How much had ever been allocated when room was last found with difficulty, or zero. */
static size_t total_at_last_rescue;

static size_t whole_heap(void)
{
    return GC_get_heap_size() + GC_get_unmapped_bytes();
}

size_t memory_in_use(void)
{
    return GC_get_heap_size() - GC_get_free_bytes();
}

static size_t default_limit(void)
{
    size_t half_of_memory = (size_t)sysconf(_SC_PHYS_PAGES) / 2 * (size_t)sysconf(_SC_PAGESIZE);
    return half_of_memory < LARGEST_DEFAULT_LIMIT ? half_of_memory : LARGEST_DEFAULT_LIMIT;
}

static size_t clamp(size_t bytes, size_t least, size_t most)
{
    return bytes < least ? least : bytes > most ? most : bytes;
}

void memory_set_limit(size_t bytes)
{
    /* No heap is this large, so the sums below cannot overflow. */
    size_t wanted = bytes == 0 ? default_limit() : clamp(bytes, 1, SIZE_MAX / 64);
    if (wanted == limit) {
        return;
    }
    ceiling = limit = wanted;
    has_failed = false;
    is_counting = whole_heap() > limit;
    GC_set_max_heap_size(limit);
    /* With no retry, libgc gives a host NULL at the limit without having collected. */
    if (GC_get_max_retries() == 0) {
        GC_set_max_retries(1);
    }
}

size_t memory_limit(void)
{
    return limit == 0 ? default_limit() : limit;
}

static size_t highest_ceiling(void)
{
    return limit + clamp(limit / 32, LEAST_ALLOWANCE, MOST_ALLOWANCE);
}

static void collect(void)
{
    if (limit != 0 && GC_get_heap_size() > highest_ceiling()) {
        GC_gcollect_and_unmap();
    } else {
        GC_gcollect();
    }
}

void heap_is_full(void)
{
    if (limit != 0) {
        has_failed = is_counting = true;
        ceiling = highest_ceiling();
    }
    total_at_last_rescue = 0;
    fail_with(&heap_exhausted);
}

void memory_restore_limit(void)
{
    if (has_failed) {
        has_failed = false;
        collect();
        ceiling =
            clamp(memory_in_use() + ROOM_TO_RECOVER, limit, highest_ceiling() - ROOM_TO_RECOVER);
    }
}

/* Blocks that are partly free count as in use, so only taking another can pass the ceiling. */
static void *allocate_and_count(Allocator *allocator, size_t bytes)
{
    size_t before = memory_in_use();
    if (!has_failed && before + ROOM_TO_RECOVER <= limit) {
        ceiling = limit;
    }
    if (bytes > BLOCK_BYTES && before + bytes > ceiling) {
        return NULL;
    }
    void *object = allocator(bytes);
    size_t after = memory_in_use();
    return after > before && after > ceiling ? NULL : object;
}

/* Returns whether the heap has grown by enough for the object. */
static bool enlarge_heap(size_t bytes)
{
    size_t wanted = bytes + ROOM_TO_RECOVER;
    bool is_small = bytes <= BLOCK_BYTES;
    if (whole_heap() + wanted < highest_ceiling() && (is_counting || !is_small)) {
        wanted = highest_ceiling() - whole_heap();
    } else if (is_small || whole_heap() + wanted > MOST_SPREAD * highest_ceiling()) {
        return false;
    } else {
        /* The pieces that were too small go back to the system in exchange. */
        GC_gcollect_and_unmap();
    }
    GC_set_max_heap_size(0);
    bool has_grown = GC_expand_hp(wanted);
    GC_set_max_heap_size(limit);
    is_counting = is_counting || has_grown;
    return has_grown;
}

/* In a heap that is all but full, each collection may free a block or two, for hundreds of times. */
static bool is_thrashing(void)
{
    size_t progress = GC_get_total_bytes() - total_at_last_rescue;
    total_at_last_rescue += progress;
    return progress < clamp(limit / 256, 0, ROOM_TO_RECOVER / 2) &&
           memory_in_use() + limit / 32 > ceiling;
}

/* libgc does not always collect before it gives up, and having given up it does not try again. */
__attribute__((cold, noinline)) static void *collect_and_allocate(Allocator *allocator,
                                                                  size_t bytes, bool has_collected)
{
    if (!has_collected) {
        collect();
    }
    if (limit == 0) {
        return allocator(bytes);
    }
    /* After a failure, the cause may only be that the heap has yet to take up its allowance. */
    bool can_grow = is_counting && whole_heap() + ROOM_TO_RECOVER < highest_ceiling();
    if (is_thrashing() && !can_grow) {
        return NULL;
    }
    void *object = has_collected ? NULL : allocate_and_count(allocator, bytes);
    /* libgc shuns blocks that a stray word points to, so even a new section may not do. */
    for (size_t room = bytes;
         object == NULL && memory_in_use() + bytes + BLOCK_BYTES <= ceiling && enlarge_heap(room);
         room = bytes <= BLOCK_BYTES ? room : 2 * room) {
        object = allocate_and_count(allocator, bytes);
    }
    return object;
}

void *allocate_within_limit(Allocator *allocator, size_t bytes)
{
    if (UNLIKELY(bytes > ceiling && limit != 0)) {
        return NULL;
    }
    GC_word collections = GC_get_gc_no();
    void *object = UNLIKELY(is_counting) ? allocate_and_count(allocator, bytes) : allocator(bytes);
    return LIKELY(object != NULL)
               ? object
               : collect_and_allocate(allocator, bytes, GC_get_gc_no() != collections);
}
