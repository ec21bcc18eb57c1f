/* What went wrong and where, and how that is shown to a person. */
#pragma once

#include "base/source.h"
#include "base/status.h"
#include "base/text.h"

enum {
    PENDING_CALLS_SHOWN = 8
};

typedef struct PendingCall {
    Span span;
    size_t times; /* more than 1 where the call recurs directly */
} PendingCall;

typedef struct Diagnostic {
    Status status;
    /* NULL when the run stops with nothing to report, as after `exit` or on a closed pipe.
     * The status is then any exit status, zero included. */
    const char *message;
    const char *phrase; /* the fixed words that the message starts with, or NULL */
    const char *hint;   /* advice, or NULL */
    Span span;
    PendingCall pending[PENDING_CALLS_SHOWN]; /* innermost first */
    size_t pending_count;
    size_t pending_omitted;
    bool is_exit; /* the program chose the status, so it says nothing of why the run stopped */
} Diagnostic;

/* "FILE:LINE:COLUMN: error: MESSAGE", the source line, a caret, the hint and the pending calls. */
void diagnostic_render(const Diagnostic *diagnostic, bool with_colour, Text *out);
/* One line: "FILE:LINE:COLUMN: warning: MESSAGE", or at NO_SPAN "denote: warning: MESSAGE". */
void warning_render(Span span, const char *message, bool with_colour, Text *out);
