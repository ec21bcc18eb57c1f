/* σ ∈ S = L → (E × T), with `new` and `update` (R5RS 7.2.2 and 7.2.4).
 *
 * The equations never use a store after they have updated it, so there is one, changed in place.
 * A location is in use from when `new` gives it until the collector finds it unreachable. */
#pragma once

#include "semantics/domains.h"

#include <stdnoreturn.h>

/* Watches the literal machine. Any member may be NULL. */
typedef struct Observer {
    /* Before each step, the answer included. It may replace the step, or fail. */
    void (*step)(struct Observer *self, CommandCont *theta);
    /* `new` has given out `count` adjacent cells, or the characters of a string. */
    void (*created)(struct Observer *self, Location first, size_t count);
    void (*created_string)(struct Observer *self, const String *string);
    /* Before `update`, so the location still has its old contents. */
    void (*updating)(struct Observer *self, Location alpha, Value epsilon);
} Observer;

#define NO_LIMIT UINT64_MAX

struct Store {
    uint64_t count; /* of the locations that `new` has ever given */
    uint64_t limit; /* on the count */
    Observer *observer;
};

/* new : S → (L + {error}). The caller supplies the fresh cell, since the cells of a pair or of a
 * procedure's parameters lie side by side. Returns false for `error`. */
bool new_location(Store *sigma, Location cell);

void update(Location alpha, Value epsilon, Store *sigma);

/* For the procedures of chapter 6, which have no equations to say when the store is full.
 * These count the locations of a new object, and fail with "out of memory" if they do not fit. */

noreturn void store_is_full(const Store *sigma);

static inline void store_take(Store *sigma, Location first, size_t count)
{
    if (UNLIKELY(count > sigma->limit - sigma->count)) {
        store_is_full(sigma);
    }
    sigma->count += count;
    if (UNLIKELY(sigma->observer != NULL) && first != NULL && sigma->observer->created != NULL) {
        sigma->observer->created(sigma->observer, first, count);
    }
}

static inline Value new_pair(Store *sigma, Value car, Value cdr)
{
    Value pair = make_pair(car, cdr);
    store_take(sigma, &as_pair(pair)->car, 2);
    return pair;
}

Value new_vector(Store *sigma, size_t length, Value fill);
/* The caller fills in the characters. */
Value new_string(Store *sigma, size_t length);
