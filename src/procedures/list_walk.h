/* A walk along the cdrs of a list that notices a cycle, by Brent's method: it sets a mark at
 * doubling distances, and is in a cycle when it meets the mark again. */
#pragma once

#include "base/assertion.h"
#include "semantics/value.h"

typedef struct ListWalk {
    Value rest; /* the part not yet walked; NO_VALUE once the list has proved circular */
    Value mark;
    size_t steps;
} ListWalk;

static inline ListWalk walk_start(Value list)
{
    return (ListWalk){list, list, 0};
}

/* `rest` must be a pair. */
static inline void walk_advance(ListWalk *walk)
{
    ASSERT(is_pair(walk->rest));
    walk->rest = cdr_of(walk->rest);
    walk->steps++;
    if (UNLIKELY(walk->rest == walk->mark)) {
        walk->rest = NO_VALUE;
    } else if ((walk->steps & (walk->steps - 1)) == 0) {
        walk->mark = walk->rest;
    }
}

/* The value is a proper list if the walk ends at NULL_VALUE, and `steps` is then its length. */
static inline ListWalk walk_to_end(Value list)
{
    ListWalk walk = walk_start(list);
    while (is_pair(walk.rest)) {
        walk_advance(&walk);
    }
    return walk;
}
