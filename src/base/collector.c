#include "base/collector.h"

#include <pthread.h>
#include <signal.h>
#include <stdint.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/single_threaded.h>

#define WIDEST_WAY ((size_t)256 << 30)
#define FIRST_SECTION ((size_t)2 << 20)
#define MOST_GAPS 256
#define SURELY_MAIN_STACK ((size_t)128 << 10)

typedef struct Claim {
    int number;
    struct sigaction action;
} Claim;

static Claim suspend;
static Claim restart;
static GC_on_collection_event_proc tell_host;

static bool is_unused(int number)
{
    struct sigaction action;
    return sigaction(number, NULL, &action) == 0 && action.sa_handler == SIG_DFL;
}

/* Programs count up from the first real-time signal, and tools such as Valgrind take the last. */
static Claim claim_below(int above)
{
    Claim claim = {above - 1};
    while (claim.number > SIGRTMIN + 1 && !is_unused(claim.number)) {
        claim.number--;
    }
    sigaction(claim.number, NULL, &claim.action);
    return claim;
}

static void exchange_action(Claim *claim)
{
    struct sigaction wanted = claim->action;
    sigaction(claim->number, &wanted, &claim->action);
}

static void install_if_unused(const Claim *claim)
{
    if (is_unused(claim->number)) {
        sigaction(claim->number, &claim->action, NULL);
    }
}

static void before_stopping_threads(GC_EventType event)
{
    if (event == GC_EVENT_PRE_STOP_WORLD && !__libc_single_threaded) {
        install_if_unused(&suspend);
        install_if_unused(&restart);
    }
    if (tell_host != NULL) {
        tell_host(event);
    }
}

static void dismiss_thread(void *unused)
{
    (void)unused;
    if (GC_thread_is_registered()) {
        GC_unregister_my_thread();
    }
}

/* Another thread's collection would wait in vain for a thread that has ended. */
static void dismiss_when_thread_ends(void)
{
    static pthread_key_t key;
    static bool has_key;
    has_key = has_key || pthread_key_create(&key, dismiss_thread) == 0;
    if (has_key) {
        pthread_setspecific(key, &key);
    }
}

/* Otherwise libgc has /proc/self/maps parsed for it, which is a sixth of the time to start. */
static void name_base_of_main_stack(void)
{
    extern void *__libc_stack_end; /* NOLINT(bugprone-reserved-identifier): glibc's */
    if ((uintptr_t)__libc_stack_end - (uintptr_t)__builtin_frame_address(0) < SURELY_MAIN_STACK) {
        GC_set_stackbottom(NULL, &(struct GC_stack_base){__libc_stack_end});
    }
}

void collector_start(void)
{
    name_base_of_main_stack();
    sigset_t mask;
    pthread_sigmask(SIG_BLOCK, NULL, &mask);
    suspend = claim_below(SIGRTMAX - 2);
    restart = claim_below(suspend.number);
    GC_set_suspend_signal(suspend.number);
    GC_set_thr_restart_signal(restart.number);
    GC_INIT();
    exchange_action(&suspend);
    exchange_action(&restart);
    pthread_sigmask(SIG_SETMASK, &mask, NULL);
    tell_host = GC_get_on_collection_event();
    GC_set_on_collection_event(before_stopping_threads);
    dismiss_when_thread_ends();
}

static void *occupy(size_t bytes)
{
    return mmap(NULL, bytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
}

/* With every higher gap filled, a new section lands just below `way`. */
static void start_section_below(const void *way)
{
    void *gaps[MOST_GAPS];
    size_t count = 0;
    void *gap = occupy(FIRST_SECTION);
    for (; gap != MAP_FAILED && (uintptr_t)gap > (uintptr_t)way && count < MOST_GAPS; count++) {
        gaps[count] = gap;
        gap = occupy(FIRST_SECTION);
    }
    if (gap != MAP_FAILED) {
        munmap(gap, FIRST_SECTION);
    }
    /* If libgc needs room for its records too, that comes after the section; but not twice running. */
    size_t obtained = GC_get_obtained_from_os_bytes();
    if (GC_expand_hp(FIRST_SECTION) && GC_get_obtained_from_os_bytes() > obtained + FIRST_SECTION) {
        GC_expand_hp(FIRST_SECTION);
    }
    while (count > 0) {
        munmap(gaps[--count], FIRST_SECTION);
    }
}

void collector_make_way_for_heap(void)
{
    struct rlimit addresses = {RLIM_INFINITY, RLIM_INFINITY};
    getrlimit(RLIMIT_AS, &addresses);
    size_t width = addresses.rlim_cur / 2 < WIDEST_WAY ? addresses.rlim_cur / 2 : WIDEST_WAY;
    for (; width > FIRST_SECTION; width /= 2) {
        void *way = occupy(width);
        if (way != MAP_FAILED) {
            start_section_below(way);
            munmap(way, width);
            return;
        }
    }
}

bool collector_admit_this_thread(void)
{
    if (GC_thread_is_registered()) {
        return true;
    }
    struct GC_stack_base base;
    if (GC_get_stack_base(&base) != GC_SUCCESS) {
        return false;
    }
    /* A worker often has every signal blocked, and could then not be stopped. */
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, GC_get_suspend_signal());
    sigaddset(&signals, GC_get_thr_restart_signal());
    pthread_sigmask(SIG_UNBLOCK, &signals, NULL);
    GC_allow_register_threads();
    GC_register_my_thread(&base);
    dismiss_when_thread_ends();
    return true;
}
