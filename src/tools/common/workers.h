/* Numbered tasks, shared among forked workers. Each worker starts with a copy of the caller's
 * memory and keeps it from task to task, so it may hold on to a Child of its own. */
#pragma once

#include "base/text.h"

#include <stdbool.h>

typedef struct Work {
    size_t task_count;
    size_t jobs; /* with one, nothing is forked */
    void *context;
    /* Runs in a worker, and appends any bytes to `result`. If it fails, run_work fails with the
     * same status and message. */
    void (*perform)(void *context, size_t task, Text *result);
    /* Runs in the caller, in order of task. Returning false abandons the remaining tasks. */
    bool (*receive)(void *context, size_t task, const Text *result);
} Work;

/* The children and scratch folders of a forked worker end with it. */
void run_work(const Work *work);

/* The value of --jobs, or with NULL the number of processors. Fails with STATUS_USAGE. */
size_t parse_jobs(const char *text);

typedef struct Shard {
    uint64_t index; /* from 1 */
    uint64_t count;
} Shard;

/* The value of --shard, "I/N", or with NULL the whole. Fails with STATUS_USAGE. */
Shard parse_shard(const char *text);

static inline bool shard_has(Shard shard, uint64_t item)
{
    return item % shard.count == shard.index - 1;
}
