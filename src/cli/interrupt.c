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

void catch_interrupts(void)
{
    struct sigaction inherited;
    sigaction(SIGINT, NULL, &inherited);
    /* A shell makes its background jobs ignore Ctrl-C. */
    if (inherited.sa_handler != SIG_IGN) {
        sigaction(SIGINT, &(struct sigaction){.sa_handler = request_interrupt}, NULL);
    }
}
