/* What one operand has read and written, of the things that were there before it began.
 * Operands do not interleave, so only the net effect counts: one that changes a location and
 * changes it back has merely read it. */
#pragma once

#include "base/table.h"
#include "semantics/value.h"

typedef enum Resource {
    RESOURCE_CELL,   /* a location, or a current port */
    RESOURCE_STRING, /* all the locations of a string */
    RESOURCE_PORT,
    RESOURCE_COUNTER, /* a uint64_t of the world: the clock, or the state of `random` */
    RESOURCE_OTHER,   /* the files, or the keywords of the top level */
} Resource;

/* Uses of one kind commute with one another, except for changes. */
typedef enum Use {
    USE_READ,
    USE_ADD, /* only adds an exact number to the one that is there */
    USE_CHANGE,
    USE_COUNT,
} Use;

typedef struct Access {
    const void *key;   /* the address of the thing */
    const void *owner; /* of the object that holds it, which this keeps alive */
    uint64_t birth;    /* of the owner; zero if it belongs to the initial store */
    Resource resource;
    bool is_written;
    bool only_adds;
    /* Before the first write and after the last. Of an output port, `before` is the length of its
     * text as a fixnum. `after` is NO_VALUE in anything but a cell. */
    Value before;
    Value after;
} Access;

/* A zeroed Footprint is empty. It may also hold things that are younger than its operand. */
typedef struct Footprint {
    Table accesses; /* by key */
    bool has_writes;
} Footprint;

static inline bool access_changes(const Access *access)
{
    return access->is_written && access->before != access->after;
}

static inline Use access_use(const Access *access)
{
    return access->only_adds ? USE_ADD : access_changes(access) ? USE_CHANGE : USE_READ;
}

void footprint_add(Footprint *footprint, const Access *access);

/* Adds what came later, which must not be used again. Things born at `start` or after may be
 * dropped. The time is that of the smaller of the two. */
void footprint_append(Footprint *footprint, const Footprint *later, uint64_t start);

/* Whether it changes anything that was born before `start`. */
bool footprint_has_effect(const Footprint *footprint, uint64_t start);

/* Returns false to stop the search. */
typedef bool ConflictVisitor(void *context, uint32_t one, uint32_t other);

/* Visits the indexes of each two footprints that do not commute, perhaps more than once. */
void each_conflict(const Footprint *footprints, uint32_t count, ConflictVisitor *visit,
                   void *context);
