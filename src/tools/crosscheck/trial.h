/* One program to be run on both sides, and what the literal machine makes of it. */
#pragma once

#include "interpreter/options.h"
#include "tools/crosscheck/coverage.h"

typedef struct Trial {
    const char *text; /* a line of the oracle protocol */
    uint64_t fuel;
    Limit store;
} Trial;

typedef struct MachineAnswer {
    /* The protocol's line, or NULL if the values are cyclic or too large to write. */
    const char *line;
    uint64_t applications;
    Reached reached;
} MachineAnswer;

MachineAnswer ask_machine(const Trial *trial);

bool is_out_of_fuel(const char *line);
