/* One line of progress on standard error, shown only if that is a terminal. */
#pragma once

#include "base/text.h"

/* Replaces the line. Calls that come too fast to read are dropped. */
void progress_show(const char *format, ...) PRINTF_LIKE(1);
/* Call it before printing anything else. */
void progress_clear(void);
