/* Which equations, and which of their `wrong` branches, a run of the literal machine reaches. */
#pragma once

#include "semantics/machine.h"

/* The equations that are functions which steps call, and not steps themselves. */
#define CALLED_EQUATIONS(X)                                                                        \
    X(LOOKUP, "lookup")                                                                            \
    X(EXTENDS, "extends")                                                                          \
    X(SEND, "send")                                                                                \
    X(SINGLE, "single")                                                                            \
    X(NEW, "new")                                                                                  \
    X(UPDATE, "update")                                                                            \
    X(DROPFIRST, "dropfirst")                                                                      \
    X(TAKEFIRST, "takefirst")                                                                      \
    X(TRUISH, "truish")                                                                            \
    X(PERMUTE, "permute")                                                                          \
    X(UNPERMUTE, "unpermute")                                                                      \
    X(ONEARG, "onearg")                                                                            \
    X(TWOARG, "twoarg")

#define AS_CALLED(name, text) CALLED_##name,

/* The points that a run can reach are numbered: the steps, then these, then the branches. */
enum {
    LAST_STEP_POINT = EQUATION_CWV,
    CALLED_EQUATIONS(AS_CALLED) FIRST_BRANCH_POINT,
    BRANCH_COUNT = 25,
    POINT_COUNT = FIRST_BRANCH_POINT + BRANCH_COUNT,
};

typedef struct Reached {
    bool points[POINT_COUNT];
} Reached;

/* The equation that a point is, or is in. */
const char *point_equation(size_t point);
/* The phrase of a branch; NULL for an equation. */
const char *point_phrase(size_t point);

typedef struct CoverageWatch {
    Observer observer;
    Reached reached;
    CommandCont last_step; /* that was not an answer */
    size_t last_created;   /* how many locations that step took */
} CoverageWatch;

/* The caller sets observer.step to a function that calls coverage_note_step. */
CoverageWatch coverage_watch(void);
void coverage_note_step(CoverageWatch *watch, const CommandCont *theta);
/* `line` is the run's answer in the oracle protocol. */
void coverage_note_answer(CoverageWatch *watch, const char *line);
