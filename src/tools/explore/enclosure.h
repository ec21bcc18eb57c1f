/* The outside world as an explored program sees it. Its output is collected, the files that it
 * writes or deletes change only in memory, and every run reads the same bytes. */
#pragma once

#include "procedures/world.h"

/* What has been read from standard input and from real files, which is read only on demand and only
 * once. A zeroed Recordings is empty. */
typedef struct Recordings {
    struct Recording *input;
    Table files; /* by path */
} Recordings;

/* Both texts are in collected memory. */
void enclose_world(World *world, Recordings *recordings, Text *output, Text *errors);
