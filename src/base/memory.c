#include "base/memory.h"

#include "base/collector.h"
#include "base/failure.h"
#include "base/heap_limit.h"
#include "base/scrub.h"

#include <gc/gc_mark.h>
#include <stdlib.h>

/* A small heap is collected no more often than this. */
#define BYTES_BETWEEN_COLLECTIONS ((size_t)6 << 20)

void *memory_free_lists[SMALL_GRANULES + 1];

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
        collector_start();
        GC_set_min_bytes_allocd(BYTES_BETWEEN_COLLECTIONS);
        memory_set_limit(0);
    }
    collector_make_way_for_heap();
    for (size_t tag = 1; tag < GRANULE_BYTES; tag++) {
        GC_register_displacement(tag);
    }
    GC_alloc_lock();
    push_collector_roots = GC_get_push_other_roots();
    GC_set_push_other_roots(push_roots);
    GC_alloc_unlock();
    const char *stress = getenv("DENOTE_COLLECT_EVERY");
    collect_every = stress == NULL ? 0 : strtoul(stress, NULL, 10);
}

__attribute__((noinline)) static void *obtain(Allocator *allocator, size_t bytes)
{
    void *object = allocate_within_limit(allocator, bytes);
    if (object == NULL) {
        heap_is_full();
    }
    if (collect_every != 0 && ++allocations_since_collection >= collect_every) {
        allocations_since_collection = 0;
        GC_gcollect();
    }
    return object;
}

void memory_refill(size_t granules)
{
    scrub_stack();
    memory_start();
    memory_free_lists[granules] =
        obtain(collect_every != 0 ? GC_malloc : GC_malloc_many, granules * GRANULE_BYTES);
}

void *allocate_large(size_t bytes)
{
    scrub_stack();
    memory_start();
    return obtain(GC_malloc, bytes);
}

void *allocate_atomic(size_t bytes)
{
    memory_start();
    return obtain(GC_malloc_atomic, bytes);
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

void memory_collect(void)
{
    GC_gcollect();
    GC_invoke_finalizers();
}

void memory_keep_tight(void)
{
    size_t allocated = GC_get_bytes_since_gc();
    if (allocated > 2 * BYTES_BETWEEN_COLLECTIONS && allocated > GC_get_heap_size() / 5) {
        GC_gcollect();
    }
}

uint64_t memory_collections(void)
{
    /* The collector counts one collection of the empty heap as it starts. */
    return GC_get_gc_no() - 1;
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

void *weak_object(const Weak *weak)
{
    /* Another thread's collection lets this one go on before it has cleared the references. */
    GC_alloc_lock();
    void *object = weak->object;
    GC_alloc_unlock();
    return object;
}

void memory_finalize(void *object, void (*finalize)(void *object, void *unused))
{
    GC_register_finalizer_no_order(object, finalize, NULL, NULL, NULL);
}

void *allocate_root(size_t bytes)
{
    return obtain(GC_malloc_uncollectable, bytes);
}

void release_root(void *object)
{
    GC_free(object);
}

void memory_add_roots(Roots *roots)
{
    GC_alloc_lock();
    roots->next = extra_roots;
    extra_roots = roots;
    GC_alloc_unlock();
}

void memory_push_range(void *start, void *end)
{
    GC_push_all_eager(start, end);
}
