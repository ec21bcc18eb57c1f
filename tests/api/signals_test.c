/* The library leaves the host's signals alone. */
#include "support.h"

#include <signal.h>

typedef struct Signals {
    void (*handlers[NSIG])(int);
    bool is_blocked[NSIG];
} Signals;

static Signals present_signals(void)
{
    Signals signals = {0};
    sigset_t mask;
    pthread_sigmask(SIG_BLOCK, NULL, &mask);
    for (int number = 1; number < NSIG; number++) {
        struct sigaction action = {0};
        sigaction(number, NULL, &action);
        signals.handlers[number] = action.sa_handler;
        signals.is_blocked[number] = sigismember(&mask, number) == 1;
    }
    return signals;
}

static void do_nothing(int number)
{
    (void)number;
}

TEST(no_action_and_no_mask_is_changed)
{
    sigset_t all;
    sigfillset(&all);
    sigdelset(&all, SIGALRM);
    pthread_sigmask(SIG_BLOCK, &all, NULL);
    signal(SIGXCPU, do_nothing);
    signal(SIGRTMAX - 3, do_nothing);
    Signals before = present_signals();
    assert_int_equal(scheme(dn_open(NULL), churn).status, DN_OK);
    Signals after = present_signals();
    assert_memory_equal(before.handlers, after.handlers, sizeof before.handlers);
    assert_memory_equal(before.is_blocked, after.is_blocked, sizeof before.is_blocked);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_action_and_no_mask_is_changed),
    };
    return RUN_EACH_IN_A_PROCESS(tests);
}
