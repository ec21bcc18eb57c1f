/* Whether one use of `map` had read a cell of its lists by the time an application began. An
 * application may return many times, so each answer is kept, and the later ones agree with it. */
#pragma once

#include "tools/explore/steering/steering.h"

/* The beginning of an application. */
typedef struct Moment {
    const ExprCont *of_part;     /* its continuation */
    const struct Moment *origin; /* of the one that cut the previous call short, or NULL */
} Moment;

typedef struct Reading {
    const Moment *moment;
    size_t list;
    size_t row;
    bool is_cdr;
    bool was_read; /* the answer */
} Reading;

typedef ARRAY(Reading) KnownReadings;

/* By default it had not. */
bool was_read(Steering *steering, KnownReadings *known, Reading reading);
