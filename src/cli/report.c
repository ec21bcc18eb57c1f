#include "cli/report.h"

#include "base/failure.h"
#include "base/symbol.h"
#include "base/table.h"

#include <stdlib.h>
#include <unistd.h>

bool wants_colour(FILE *stream)
{
    const char *no_colour = getenv("NO_COLOR");
    return isatty(stream == stdout ? STDOUT_FILENO : STDERR_FILENO) &&
           (no_colour == NULL || *no_colour == '\0');
}

static void print_in_full(void *diagnostic)
{
    Text text = {0};
    diagnostic_render(diagnostic, wants_colour(stderr), &text);
    fputs(text_string(&text), stderr);
}

void report_diagnostic(const Diagnostic *diagnostic)
{
    fflush(stdout);
    if (attempt(print_in_full, (void *)diagnostic) != NULL) {
        /* There was no memory to show the place. */
        fprintf(stderr, "denote: error: %s\n", diagnostic->message);
    }
}

void report_warning(Span span, const char *message)
{
    /* A search expands its program once for each run, and a program may load a file twice. */
    static Table given;
    Text text = {0};
    warning_render(span, message, wants_colour(stderr), &text);
    const Symbol *warning = intern(text_string(&text));
    if (table_get(&given, warning) == NULL) {
        table_put(&given, warning, warning);
        fflush(stdout);
        fputs(warning->name, stderr);
    }
}
