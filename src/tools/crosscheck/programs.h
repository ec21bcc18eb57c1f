/* The programs of one cross-check. They are numbered from zero, and each can be made from its number
 * alone, so workers and shards need share nothing. */
#pragma once

#include "tools/common/workers.h"
#include "tools/crosscheck/trial.h"

typedef enum Origin {
    FROM_FILES,
    FROM_SEED,
    FROM_SIZE,
} Origin;

typedef struct Programs {
    Origin origin;
    uint64_t count; /* in all shards together */
    Shard shard;
    ARRAY(const Translation *) files;
    uint64_t seed;
    size_t size;
    bool protocol_only; /* for an oracle that is not the Agda model */
    uint64_t fuel;
    Dialect dialect;
    Limit store; /* if it is not set, some random programs have a small store */
} Programs;

uint64_t shard_size(const Programs *programs);
/* The number of the program at a place in the shard. */
uint64_t program_number(const Programs *programs, uint64_t place);

/* Its text is NULL for a file that uses something which the model lacks. */
Trial program_trial(const Programs *programs, uint64_t number);

/* A file's name, or such as "program 17 of seed 1". */
const char *program_name(const Programs *programs, uint64_t number);
/* Such as "10000 random programs of seed 1". */
const char *describe_programs(const Programs *programs);
