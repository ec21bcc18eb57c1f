#include "base/memory.h"

#include "base/collector_signals.h"
#include "base/failure.h"
#include "base/scrub.h"

#include <gc/gc.h>
#include <gc/gc_mark.h>
#include <stdlib.h>
#include <unistd.h>

#define MEBIBYTE ((size_t)1 << 20)
#define LARGEST_DEFAULT_LIMIT (1024 * MEBIBYTE)
#define ALLOWANCE_AFTER_FAILURE (16 * MEBIBYTE)
/* A small heap is collected no more often than this. */
#define BYTES_BETWEEN_COLLECTIONS (6 * MEBIBYTE)

void *memory_free_lists[SMALL_GRANULES + 1];

static size_t heap_limit;
static bool limit_is_lifted;
static Roots *extra_roots;
static GC_push_other_roots_proc push_collector_roots;

/* DENOTE_COLLECT_EVERY=N collects at every Nth allocation, to expose objects that nothing holds. */
static unsigned long collect_every;
static unsigned long allocations_since_collection;

static void push_roots(void)
{
    for (Roots *roots = extra_roots; roots != NULL; roots = roots->next) {
        roots->push(roots);
    }
    if (push_collector_roots != NULL) {
        push_collector_roots();
    }
}

void memory_start(void)
{
    static bool started;
    if (started) {
        return;
    }
    started = true;
    if (!GC_is_init_called()) {
        /* With interior pointers on, each object gains a byte and a pair takes 32 bytes, not 16. */
        GC_set_all_interior_pointers(0);
        GC_set_warn_proc(GC_ignore_warn_proc);
        start_collector_without_signals();
        GC_set_min_bytes_allocd(BYTES_BETWEEN_COLLECTIONS);
        GC_set_max_retries(1);
        memory_set_limit(0);
    }
    for (size_t tag = 1; tag < GRANULE_BYTES; tag++) {
        GC_register_displacement(tag);
    }
    push_collector_roots = GC_get_push_other_roots();
    GC_set_push_other_roots(push_roots);
    const char *stress = getenv("DENOTE_COLLECT_EVERY");
    collect_every = stress == NULL ? 0 : strtoul(stress, NULL, 10);
}

static noreturn void heap_is_full(void)
{
    if (!limit_is_lifted && heap_limit != 0) {
        limit_is_lifted = true;
        GC_set_max_heap_size(heap_limit + ALLOWANCE_AFTER_FAILURE);
    }
    fail_with(&heap_exhausted);
}

static void *checked(void *object)
{
    if (object == NULL) {
        heap_is_full();
    }
    if (collect_every != 0 && ++allocations_since_collection >= collect_every) {
        allocations_since_collection = 0;
        GC_gcollect();
    }
    return object;
}

__attribute__((noinline)) static void refill(size_t granules)
{
    memory_start();
    size_t bytes = granules * GRANULE_BYTES;
    memory_free_lists[granules] =
        checked(collect_every != 0 ? GC_malloc(bytes) : GC_malloc_many(bytes));
}

void memory_refill(size_t granules)
{
    scrub_stack();
    refill(granules);
}

static void refuse_if_hopeless(size_t bytes)
{
    memory_start();
    if (heap_limit != 0 && bytes > heap_limit) {
        heap_is_full();
    }
}

void *allocate_large(size_t bytes)
{
    refuse_if_hopeless(bytes);
    return checked(GC_malloc(bytes));
}

void *allocate_atomic(size_t bytes)
{
    refuse_if_hopeless(bytes);
    return checked(GC_malloc_atomic(bytes));
}

size_t size_of_array(size_t header, size_t count, size_t each)
{
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, each, &bytes) ||
        __builtin_add_overflow(bytes, header, &bytes)) {
        heap_is_full();
    }
    return bytes;
}

static size_t default_limit(void)
{
    size_t half_of_memory = (size_t)sysconf(_SC_PHYS_PAGES) / 2 * (size_t)sysconf(_SC_PAGESIZE);
    return half_of_memory < LARGEST_DEFAULT_LIMIT ? half_of_memory : LARGEST_DEFAULT_LIMIT;
}

void memory_set_limit(size_t bytes)
{
    heap_limit = bytes == 0 ? default_limit() : bytes;
    limit_is_lifted = false;
    GC_set_max_heap_size(heap_limit);
}

size_t memory_limit(void)
{
    return heap_limit == 0 ? default_limit() : heap_limit;
}

void memory_restore_limit(void)
{
    if (limit_is_lifted) {
        memory_set_limit(heap_limit);
        /* A collector that has given up does not try again by itself. */
        scrub_stack();
        GC_gcollect();
    }
}

void memory_collect(void)
{
    GC_gcollect();
    GC_invoke_finalizers();
}

void memory_keep_tight(void)
{
    size_t allocated = GC_get_bytes_since_gc();
    if (allocated > 2 * BYTES_BETWEEN_COLLECTIONS && allocated > GC_get_heap_size() / 6) {
        GC_gcollect();
    }
}

uint64_t memory_collections(void)
{
    /* The collector counts one collection of the empty heap as it starts. */
    return GC_get_gc_no() - 1;
}

size_t memory_in_use(void)
{
    return GC_get_heap_size() - GC_get_free_bytes();
}

Weak *make_weak(void *object)
{
    Weak *weak = allocate_atomic(sizeof(Weak));
    weak->object = object;
    if (GC_general_register_disappearing_link(&weak->object, object) == GC_NO_MEMORY) {
        heap_is_full();
    }
    return weak;
}

void memory_finalize(void *object, void (*finalize)(void *object, void *unused))
{
    GC_register_finalizer_no_order(object, finalize, NULL, NULL, NULL);
}

void *allocate_root(size_t bytes)
{
    return checked(GC_malloc_uncollectable(bytes));
}

void release_root(void *object)
{
    GC_free(object);
}

void memory_add_roots(Roots *roots)
{
    roots->next = extra_roots;
    extra_roots = roots;
}

void memory_remove_roots(Roots *roots)
{
    for (Roots **link = &extra_roots; *link != NULL; link = &(*link)->next) {
        if (*link == roots) {
            *link = roots->next;
            return;
        }
    }
}

void memory_push_range(void *start, void *end)
{
    GC_push_all_eager(start, end);
}
