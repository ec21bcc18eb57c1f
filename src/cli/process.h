/* The state in which the process starts is its parent's choice. */
#pragma once

/* Makes the standard streams and the signals fit to use. It comes before anything is opened, and
 * replaces `stdout` and `stderr` with streams that have no fileno. */
void prepare_process(void);
