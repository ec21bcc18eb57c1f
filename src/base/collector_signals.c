#include "base/collector_signals.h"

#define GC_THREADS
#define GC_NO_THREAD_REDIRECTS
#include <gc/gc.h>
#include <signal.h>
#include <stdbool.h>
#include <sys/single_threaded.h>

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

void start_collector_without_signals(void)
{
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
}
