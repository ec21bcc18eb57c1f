#include "cli/interrupt.h"

#include "semantics/machine.h"

enum {
    MOST_UNANSWERED = 3
};

static void request_interrupt(int number)
{
    if (interrupt_requested == MOST_UNANSWERED) {
        signal(number, SIG_DFL);
        raise(number);
    }
    interrupt_requested++;
}

static volatile sig_atomic_t has_run_out_of_time;

static void note_time_limit(int number)
{
    (void)number;
    has_run_out_of_time = 1;
    interrupt_requested = 1;
}

static void catch_unless_ignored(int number, struct sigaction action)
{
    struct sigaction inherited;
    sigaction(number, NULL, &inherited);
    /* A shell makes its background jobs ignore Ctrl-C. */
    if (inherited.sa_handler != SIG_IGN) {
        sigaction(number, &action, NULL);
    }
}

void catch_interrupts(void)
{
    catch_unless_ignored(SIGINT, (struct sigaction){.sa_handler = request_interrupt});
    /* The system sends it again after each further second. */
    catch_unless_ignored(
        SIGXCPU, (struct sigaction){.sa_handler = note_time_limit, .sa_flags = SA_RESETHAND});
}

bool is_out_of_time(void)
{
    return has_run_out_of_time;
}

void end_if_out_of_time(void)
{
    if (has_run_out_of_time) {
        raise(SIGXCPU);
    }
}
