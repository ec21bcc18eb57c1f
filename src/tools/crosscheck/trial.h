/* One program to be run on both sides, and what the literal machine makes of it. */
#pragma once

#include "tools/crosscheck/coverage.h"
#include "tools/crosscheck/translate.h"

typedef struct Trial {
    const char *text; /* a line of the oracle protocol */
    uint64_t fuel;
    Limit store;
    Dialect dialect;
    /* The program that the line stands for, or NULL if the line is itself the program. */
    const Translation *original;
} Trial;

typedef struct MachineAnswer {
    /* The protocol's line, or NULL if there is none: the engine was not asked, the values are cyclic
     * or too large to write, or something is lacking. */
    const char *line;
    bool has_died;  /* it crashed or hung, and the line says how */
    double seconds; /* by the clock */

    /* The rest is what `ask_machine` sees on the way. */
    uint64_t applications;
    Reached reached;
    bool fills_store;
    bool needs_core; /* without --core, the line means something else */
    Lack lack;       /* if `what` is set, the line does not mean what the original does */
} MachineAnswer;

MachineAnswer ask_machine(const Trial *trial);

/* An answer as bytes, for a process that shares the trial through `fork`. The second advances the
 * cursor, and returns false if the bytes up to `end` are not a whole answer. */
void pack_answer(const MachineAnswer *answer, Text *out);
bool unpack_answer(const char **cursor, const char *end, MachineAnswer *answer);

bool is_out_of_fuel(const char *line);
/* What follows "WORD LOCATIONS" in the line, or NULL if it does not start so. */
const char *after_count(const char *line, const char *word);
/* The line with ? for its number of locations, if it has one. */
const char *without_count(const char *line);
