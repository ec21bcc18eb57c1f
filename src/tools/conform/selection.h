/* Choosing which cases to run. */
#pragma once

#include "tools/common/workers.h"
#include "tools/conform/corpus.h"

/* A case must match one word of each list that is not empty. */
typedef struct Selection {
    Words sections; /* "6.3" includes "6.3.2" */
    Words names;    /* of cases or of claims */
    Words tags;
    Words skipped_tags; /* it must have none of these */
    Shard shard;
} Selection;

/* Fails with STATUS_USAGE if a word matches no case at all, since that is likely a slip. */
Cases select_cases(const Cases *cases, const Selection *selection);
