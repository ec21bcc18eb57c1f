/* What the procedures of chapter 6 use outside the store: ports, the command line, randomness. */
#pragma once

#include "base/random.h"
#include "datum/port.h"
#include "semantics/machine.h"

typedef struct World {
    Machine machine; /* first, so that a primitive can find its world */
    /* The current ports, which a host may replace before it runs a program. */
    Port *input;
    Port *output;
    Port *error;
    bool is_case_sensitive;          /* for `read` */
    const char *const *command_line; /* the program's name, its arguments, then NULL */
    Random random;
} World;

static inline World *world_of(Machine *machine)
{
    return (World *)machine;
}

/* Connects the current ports to the standard streams of the process. This must be cheap. */
void world_open(World *world);
/* Flushes every output port that is still open, and fails if any could not be written. */
void world_flush(World *world);
