#include "base/stack.h"

#include "base/failure.h"
#include "base/memory.h"
#include "base/scrub.h"

#include <gc/gc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <ucontext.h>

#ifndef __has_feature
#define __has_feature(name) 0 /* NOLINT(bugprone-reserved-identifier): Clang's, which GCC lacks */
#endif

#if defined(__SANITIZE_ADDRESS__) || __has_feature(address_sanitizer)
#include <sanitizer/common_interface_defs.h>
#define LEAVE_STACK(saved, start, size) __sanitizer_start_switch_fiber(saved, start, size)
#define ENTER_STACK(saved, start, size) __sanitizer_finish_switch_fiber(saved, start, size)
#else
#define LEAVE_STACK(saved, start, size) ((void)(saved), (void)(start), (void)(size))
#define ENTER_STACK(saved, start, size) ((void)(saved), (void)(start), (void)(size))
#endif

/* Pages cost nothing until they are touched. */
#define LARGEST_STACK ((size_t)512 << 20)
#define SMALLEST_STACK ((size_t)4 << 20)
/* Left for the C library, GMP and the collector, which do not check. */
#define STACK_MARGIN ((size_t)2 << 20)

typedef struct Visit {
    Roots roots; /* the caller's stack, which the collector no longer sees */
    void (*action)(void *context);
    void *context;
    struct GC_stack_base callers_base;
    void *thread;
    ucontext_t caller;
} Visit;

static char *stack_start;
static size_t stack_size;
static Visit *visit;

static bool reserve_stack(void)
{
    struct rlimit address_space = {RLIM_INFINITY, RLIM_INFINITY};
    getrlimit(RLIMIT_AS, &address_space);
    for (stack_size = LARGEST_STACK; stack_size >= SMALLEST_STACK; stack_size /= 2) {
        if (stack_size > SMALLEST_STACK && stack_size > address_space.rlim_cur / 8) {
            continue;
        }
        void *start = mmap(NULL, stack_size, PROT_READ | PROT_WRITE,
                           MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
        if (start != MAP_FAILED) {
            stack_start = start;
            return true;
        }
    }
    return false;
}

static void push_callers_stack(Roots *roots)
{
    memory_push_range(roots, ((Visit *)roots)->callers_base.mem_base);
}

static void *set_stack_base(void *base)
{
    GC_set_stackbottom(visit->thread, base);
    return NULL;
}

static void perform_visit(void)
{
    const void *callers_start = NULL;
    size_t callers_size = 0;
    ENTER_STACK(NULL, &callers_start, &callers_size);
    struct GC_stack_base base = {.mem_base = stack_start + stack_size};
    GC_call_with_alloc_lock(set_stack_base, &base);
    memory_add_roots(&visit->roots);
    scrub_stack();
    visit->action(visit->context);
    memory_remove_roots(&visit->roots);
    GC_call_with_alloc_lock(set_stack_base, &visit->callers_base);
    LEAVE_STACK(NULL, callers_start, callers_size);
}

bool call_on_deep_stack(void (*action)(void *context), void *context)
{
    ucontext_t callee;
    if ((stack_start == NULL && !reserve_stack()) || getcontext(&callee) != 0) {
        return false;
    }
    Visit current = {.roots.push = push_callers_stack, .action = action, .context = context};
    current.thread = GC_get_my_stackbottom(&current.callers_base);
    callee.uc_stack = (stack_t){.ss_sp = stack_start, .ss_size = stack_size};
    callee.uc_link = &current.caller;
    makecontext(&callee, perform_visit, 0);

    /* Not swapcontext, which the address sanitizer warns about. */
    void *saved = NULL;
    volatile bool has_returned = false;
    visit = &current;
    getcontext(&current.caller);
    if (!has_returned) {
        has_returned = true;
        LEAVE_STACK(&saved, stack_start, stack_size);
        setcontext(&callee);
    }
    ENTER_STACK(saved, NULL, NULL);
    visit = NULL;
    return true;
}

void check_stack(Span span)
{
    if ((uintptr_t)__builtin_frame_address(0) - (uintptr_t)stack_start < STACK_MARGIN) {
        fail(STATUS_SYNTAX, span, "nesting is too deep");
    }
}
