/* What the steps of the machine read and write, added to the footprint of the current operand. */
#pragma once

#include "tools/explore/monitor.h"

/* The kinds of thing that can be watched, besides the names of variables. */
extern const char cars, cdrs, vectors, strings;

/* Whether reads of that kind are being recorded. */
bool is_watched(const Monitor *monitor, const void *kind);

Access access_to(const Monitor *monitor, Resource resource, const void *key, const void *owner);

static inline Access as_write(Access access, Value before, Value after)
{
    access.is_written = true;
    access.before = before;
    access.after = after;
    return access;
}

/* Returns false if the thing is private to the current operand. */
bool record(Monitor *monitor, const Access *access);
void record_read(Monitor *monitor, const void *kind, const void *key, const void *owner);
void record_write(Monitor *monitor, const void *kind, const Access *access);

/* There must be a call. */
Footprint *current_footprint(Monitor *monitor);

void note_variable_read(Monitor *monitor, Variable *variable, const Env *rho);
void note_pair_read(Monitor *monitor, Location alpha);

/* The next `update` assigns this variable. */
void expect_assignment(Monitor *monitor, Variable *variable, const Env *rho);
void note_update(Monitor *monitor, Location alpha, Value epsilon);
