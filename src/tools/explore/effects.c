#include "tools/explore/effects.h"

#include "base/assertion.h"
#include "semantics/auxiliary.h"

enum {
    /* A run that has missed reads goes on at least this far, in case it finds more to watch. */
    LEAST_APPLICATIONS_BEFORE_REPEAT = 2000
};

const char cars, cdrs, vectors, strings;

Footprint *current_footprint(Monitor *monitor)
{
    ASSERT(monitor->call != NULL);
    Call *call = monitor->call;
    if (call->footprints == NULL) {
        call->footprints = NEW_ARRAY(Footprint, call->exp->parts.count);
    }
    return &call->footprints[call->turn];
}

bool is_watched(const Monitor *monitor, const void *kind)
{
    return monitor->call != NULL && table_get(&monitor->knowledge->watched, kind) != NULL;
}

bool record(Monitor *monitor, const Access *access)
{
    bool is_shared = monitor->call != NULL && access->birth < monitor->call->operand_start;
    if (is_shared) {
        footprint_add(current_footprint(monitor), access);
    }
    return is_shared;
}

/* The reads of this kind so far were not recorded, so the run will have to be repeated. */
void record_write(Monitor *monitor, const void *kind, const Access *access)
{
    if (record(monitor, access) && !is_watched(monitor, kind)) {
        table_put(&monitor->knowledge->watched, kind, kind);
        monitor->repeat_after =
            2 * monitor_applications(monitor) + LEAST_APPLICATIONS_BEFORE_REPEAT;
    }
}

Access access_to(const Monitor *monitor, Resource resource, const void *key, const void *owner)
{
    return (Access){key, owner, birth_of(monitor, owner), resource};
}

void record_read(Monitor *monitor, const void *kind, const void *key, const void *owner)
{
    if (is_watched(monitor, kind)) {
        Access access =
            access_to(monitor, kind == &strings ? RESOURCE_STRING : RESOURCE_CELL, key, owner);
        record(monitor, &access);
    }
}

static Access variable_access(const Monitor *monitor, Variable *variable, const Env *rho)
{
    Location alpha = lookup(rho, variable);
    return variable->binder == NULL
               ? (Access){alpha, variable}
               : access_to(monitor, RESOURCE_CELL, alpha, alpha - variable->index);
}

void note_variable_read(Monitor *monitor, Variable *variable, const Env *rho)
{
    /* `eval` may yet build an assignment to a top-level variable. */
    if ((variable->is_assigned || variable->binder == NULL) &&
        is_watched(monitor, variable->name)) {
        Access access = variable_access(monitor, variable, rho);
        record(monitor, &access);
    }
}

void expect_assignment(Monitor *monitor, Variable *variable, const Env *rho)
{
    monitor->updating = variable_access(monitor, variable, rho);
    monitor->updating.only_adds = monitor->sum == monitor->updating.key;
    monitor->updating_kind = variable->name;
    monitor->sum = NULL;
    stamp(monitor, &monitor->knowledge->assignments, monitor->updating.key);
}

void note_update(Monitor *monitor, Location alpha, Value epsilon)
{
    if (monitor->updating.owner != NULL) {
        Access access = as_write(monitor->updating, *alpha, epsilon);
        access.key = alpha;
        record_write(monitor, monitor->updating_kind, &access);
    }
}

void note_pair_read(Monitor *monitor, Location alpha)
{
    bool is_car = (uintptr_t)alpha % sizeof(Pair) == 0;
    record_read(monitor, is_car ? &cars : &cdrs, alpha, is_car ? alpha : alpha - 1);
}
