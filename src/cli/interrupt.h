/* Ctrl-C as an orderly stop of the running program. */
#pragma once

/* From now on Ctrl-C sets `interrupt_requested` (semantics/machine.h) and ends any wait for input.
 * One built-in procedure may not look at the request for minutes, so pressing it again and again
 * without an answer ends the process. */
void catch_interrupts(void);
