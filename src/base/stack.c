/* The fortified longjmp refuses to go from one stack to another. */
#undef _FORTIFY_SOURCE

#include "base/stack.h"

#include "base/collector.h"
#include "base/failure.h"
#include "base/memory.h"

#include <setjmp.h>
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
/* The collector scans its own record of the stack's base. One past the end of the mapping is often the
 * first object of a section of the heap, which would then live for ever. */
#define UNUSED_AT_BASE 64

typedef struct Visit {
    void (*action)(void *context);
    void *context;
    struct GC_stack_base callers_base;
    void *thread;
    jmp_buf caller;
} Visit;

static char *stack_start;
static size_t stack_size;
/* Where each visit begins. Unlike setcontext, a jump leaves the signal mask alone and is cheap. */
static jmp_buf entrance;
static bool has_entrance;

/* This, the stack pointer and the collector's record of the base change under one hold of the
 * collector's lock, so that another thread's collection finds them in agreement. */
static Visit *visit;

/* The collector sees only the stack that is in use. */
static void push_callers_stack(Roots *roots)
{
    (void)roots;
    if (visit != NULL) {
        memory_push_range(visit, visit->callers_base.mem_base);
    }
}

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
            static Roots callers_stack = {push_callers_stack};
            memory_add_roots(&callers_stack);
            stack_start = start;
            stack_size -= UNUSED_AT_BASE;
            return true;
        }
    }
    return false;
}

bool collection_has_interrupted_work(void)
{
    return visit != NULL &&
           (uintptr_t)__builtin_frame_address(0) - (uintptr_t)stack_start >= stack_size;
}

static void receive_visits(void)
{
    (void)setjmp(entrance);
    const void *callers_start = NULL;
    size_t callers_size = 0;
    ENTER_STACK(NULL, &callers_start, &callers_size);
    GC_set_stackbottom(visit->thread, &(struct GC_stack_base){stack_start + stack_size});
    GC_alloc_unlock();
    visit->action(visit->context);
    GC_alloc_lock();
    GC_set_stackbottom(visit->thread, &visit->callers_base);
    LEAVE_STACK(NULL, callers_start, callers_size);
    longjmp(visit->caller, 1);
}

/* It never returns, so the address sanitizer's guards would stay on the caller's stack. */
__attribute__((no_sanitize_address, noinline)) static void make_first_visit(void)
{
    ucontext_t context = {0};
    getcontext(&context);
    context.uc_stack = (stack_t){.ss_sp = stack_start, .ss_size = stack_size};
    makecontext(&context, receive_visits, 0);
    has_entrance = true;
    setcontext(&context);
}

__attribute__((noinline)) static void make_visit(void (*action)(void *context), void *context)
{
    Visit current = {action, context};
    current.thread = GC_get_my_stackbottom(&current.callers_base);
    void *saved = NULL;
    GC_alloc_lock();
    visit = &current;
    if (setjmp(current.caller) == 0) {
        LEAVE_STACK(&saved, stack_start, stack_size);
        if (!has_entrance) {
            make_first_visit();
        }
        longjmp(entrance, 1);
    }
    ENTER_STACK(saved, NULL, NULL);
    visit = NULL;
    GC_alloc_unlock();
}

bool call_on_deep_stack(void (*action)(void *context), void *context)
{
    if ((stack_start == NULL && !reserve_stack()) || !collector_admit_this_thread()) {
        return false;
    }
    /* A jmp_buf disguises some registers, so the caller's are put in this frame to be scanned. */
    __builtin_unwind_init();
    make_visit(action, context);
    return true;
}

void check_stack(Span span)
{
    if ((uintptr_t)__builtin_frame_address(0) - (uintptr_t)stack_start < STACK_MARGIN) {
        fail(STATUS_SYNTAX, span, "nesting is too deep");
    }
}
