#include "tools/common/progress.h"

#include "tools/common/child.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define SECONDS_BETWEEN_UPDATES 0.1
#define ERASE_LINE "\r\033[K"

static bool is_shown;
static double next_update;

void progress_show(const char *format, ...)
{
    double now = clock_seconds();
    if (now < next_update) {
        return;
    }
    next_update = now + SECONDS_BETWEEN_UPDATES;
    const char *terminal = getenv("TERM");
    if (!isatty(STDERR_FILENO) || (terminal != NULL && strcmp(terminal, "dumb") == 0)) {
        return;
    }
    Text line = {0};
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&line, format, arguments);
    va_end(arguments);
    /* A line that wraps could not be erased. */
    struct winsize size = {0};
    ioctl(STDERR_FILENO, TIOCGWINSZ, &size);
    text_truncate(&line, (size.ws_col > 0 ? size.ws_col : 80U) - 1);
    fflush(stdout);
    fprintf(stderr, ERASE_LINE "%s", text_string(&line));
    is_shown = true;
}

void progress_clear(void)
{
    if (is_shown) {
        fputs(ERASE_LINE, stderr);
        is_shown = false;
    }
}
