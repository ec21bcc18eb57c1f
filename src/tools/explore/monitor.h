/* Watches one run of the search, and finds the calls at which another order could matter.
 *
 *   monitor.c      follows the machine in and out of operands
 *   effects.c      turns each step into reads and writes
 *   built_ins.c    does so for the procedures written in C
 *   calls.c        compares the operands of a call when it ends
 *   fingerprint.c  recognises a state that an earlier run has gone on from */
#pragma once

#include "tools/common/shadow.h"
#include "tools/explore/branch.h"
#include "tools/explore/explanation.h"
#include "tools/explore/footprint.h"
#include "tools/explore/steering/steering.h"

typedef ARRAY(Branch *) Branches;

/* What lasts from one run to the next. A zeroed Knowledge is that of a new search. */
typedef struct Knowledge {
    Branches path; /* in order of point; a run takes the current alternative of each */
    uint64_t run;  /* its number; a run that is repeated keeps it */
    /* Reads are recorded only of the kinds of thing that some operand has been seen to change:
     * the variables of one name, or all cars, cdrs, vectors or strings. */
    Table watched;
    /* Times in these count from `epoch`, and earlier ones belong to earlier runs. */
    Shadow births;
    Shadow assignments;
    uint64_t epoch;
    bool compares_boxed_numbers; /* by eq?, so that two equal ones are not the same state */
    Remarks remarks;
} Knowledge;

/* One evaluation of a call, whose operands have begun. */
typedef struct Call {
    struct Call *parent;
    const CallExp *exp;
    const Env *rho;
    Permutation permutation;
    const Exp *place;      /* the call itself, or the user's call of the library that it is in */
    Branch *branch;        /* NULL until there is something to record */
    Footprint *footprints; /* by turn; NULL while all are empty */
    uint64_t point;
    uint64_t first_start; /* on the clock */
    uint64_t start;       /* the same, or when it was last re-entered */
    uint64_t operand_start;
    uint32_t depth;
    uint32_t parent_turn;
    uint32_t turn; /* of the part being evaluated */
} Call;

typedef struct Test {
    uint64_t time;
    Value unspecified;
} Test;

typedef struct Monitor {
    Steering steering;
    Knowledge *knowledge;
    const Text *output; /* what the standard streams have received */
    const Text *errors;

    Call *call; /* the innermost */
    const Env *rho;
    const Exp *place;      /* the user's call that was last applied */
    const Exp *last_begun; /* of the user's top-level forms */
    size_t path_passed;
    Branches found;        /* new in this run, in no order */
    uint64_t after_branch; /* one more than the latest point passed that has a Branch */
    ARRAY(Test) tests;
    Table
        names; /* from the code and constants of the program to numbers that every run agrees on */

    Access updating;           /* what an `update` in this step belongs to, if it has an owner */
    const void *updating_kind; /* for `watched` */
    Location sum;              /* the variable that is about to be assigned a sum of itself */
    bool awaits_port;          /* the next value is a new port */

    uint64_t fingerprint_work;
    uint64_t work_reported;
    uint32_t deepest;      /* the most calls that have been pending at once */
    uint64_t repeat_after; /* if reads were missed: the applications at which to give up the run */
    bool is_redundant;     /* it was stopped because an earlier run has covered the rest */
    void (*on_progress)(void *context);
    void *context;
} Monitor;

/* Makes the interpreter for a run along the knowledge's path. */
Monitor *monitor_create(const Program *program, Knowledge *knowledge, Choices choices);

/* After the run, however it ended. `is_endless` says that it was stopped by a limit. */
void monitor_finish(Monitor *monitor, bool is_endless);

/* Remarks on the user's call that was last applied. */
void monitor_remark(Monitor *monitor, RemarkKind kind, const char *description);

static inline uint64_t monitor_applications(const Monitor *monitor)
{
    return monitor->steering.interpreter->world.machine.applications;
}

/* A time in this run from a shadow, or zero. */
static inline uint64_t time_in(const Monitor *monitor, Shadow *shadow, const void *address)
{
    uint64_t time = *shadow_of(shadow, address);
    return time > monitor->knowledge->epoch ? time - monitor->knowledge->epoch : 0;
}

/* An object is known by its first location. One that the store did not report may seem older than
 * it is, and never younger. */
static inline uint64_t birth_of(const Monitor *monitor, const void *object)
{
    return time_in(monitor, &monitor->knowledge->births, object);
}

static inline void stamp(Monitor *monitor, Shadow *shadow, const void *address)
{
    *shadow_of(shadow, address) = monitor->knowledge->epoch + ++monitor->steering.clock;
}

static inline uint32_t position_at(const Call *call, uint32_t turn)
{
    return call->permutation == NULL ? turn : call->permutation[turn];
}
