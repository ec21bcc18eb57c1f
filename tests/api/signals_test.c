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

static dn_value block_signal(dn_machine *machine, size_t count, const dn_value *arguments,
                             void *unused)
{
    (void)machine, (void)count, (void)arguments, (void)unused;
    sigset_t one;
    sigemptyset(&one);
    sigaddset(&one, SIGUSR1);
    pthread_sigmask(SIG_BLOCK, &one, NULL);
    return dn_unspecified();
}

TEST(the_mask_that_a_callback_sets_is_kept)
{
    dn_machine *machine = dn_open(NULL);
    dn_define_primitive(machine, "block", 0, 0, block_signal, NULL);
    assert_false(present_signals().is_blocked[SIGUSR1]);
    assert_evaluates(machine, "(block) 1", "1");
    assert_true(present_signals().is_blocked[SIGUSR1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_action_and_no_mask_is_changed),
        cmocka_unit_test(the_mask_that_a_callback_sets_is_kept),
    };
    return RUN_EACH_IN_A_PROCESS(tests);
}
