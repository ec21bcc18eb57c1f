/* Runs a program on the literal machine, and writes down each step as it is taken. */
#pragma once

#include "lang/program.h"

typedef enum TraceFormat {
    TRACE_TEXT,
    TRACE_JSON,
    TRACE_HTML,
} TraceFormat;

typedef struct TracePlan {
    const Program *program;
    TraceFormat format;
    bool shows_prelude;
    bool with_colour;
    /* Steps are numbered from 1, and a stretch that is folded away counts as one. */
    uint64_t first;
    uint64_t last;
    bool last_is_cap; /* the user did not ask for it */
} TracePlan;

/* The interpreter must be literal and new. The program's console output goes into the trace.
 * It fails as the program does, and with STATUS_INCOMPLETE at the cap, after ending the trace. */
void trace_program(const TracePlan *plan, Interpreter *interpreter, Port *out);
