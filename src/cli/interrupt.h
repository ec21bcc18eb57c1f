/* Ctrl-C, and the soft limit on processor time, as orderly stops of the running program. */
#pragma once

#include <stdbool.h>

/* From now on each sets `interrupt_requested` (semantics/machine.h) and ends any wait for input.
 * One built-in procedure may not look at the request for minutes, so a signal that comes again and
 * again without an answer ends the process. */
void catch_interrupts(void);

bool is_out_of_time(void);
/* By SIGXCPU, as the parent that set the limit expects. */
void end_if_out_of_time(void);
