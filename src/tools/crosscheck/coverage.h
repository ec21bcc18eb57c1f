/* Which equations, and which of their `wrong` branches, a run of the literal machine reaches. */
#pragma once

#include "interpreter/interpreter.h"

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
    X(TWOARG, "twoarg")                                                                            \
    X(THREEARG, "threearg")                                                                        \
    X(CAR_INTERNAL, "car-internal")                                                                \
    X(CDR_INTERNAL, "cdr-internal")                                                                \
    X(POINTDEPTH, "pointdepth")                                                                    \
    X(ANCESTORS, "ancestors")                                                                      \
    X(COMMONANCEST, "commonancest")                                                                \
    X(PATHUP, "pathup")                                                                            \
    X(PATHDOWN, "pathdown")

#define AS_CALLED(name, text) CALLED_##name,

/* A goal is something for a run to reach. They are numbered: the steps that come before
 * EQUATION_ANSWER, then these, then the branches. */
enum {
    LAST_STEP_GOAL = EQUATION_ANSWER - 1,
    CALLED_EQUATIONS(AS_CALLED) FIRST_BRANCH_GOAL,
    BRANCH_COUNT = 27,
    GOAL_COUNT = FIRST_BRANCH_GOAL + BRANCH_COUNT,
};

typedef struct Reached {
    bool goals[GOAL_COUNT];
} Reached;

/* Whether that report has it. */
bool goal_is_in(size_t goal, Dialect dialect);
/* The equation that a goal is, or is in. */
const char *goal_equation(size_t goal);
/* The phrase of a branch; NULL for an equation. */
const char *goal_phrase(size_t goal);

typedef struct CoverageWatch {
    Observer observer;
    Reached reached;
    CommandCont last_step; /* that was not an answer */
    size_t last_created;   /* how many locations that step took */
    bool has_phrase;       /* an equation has applied `wrong` */
    Phrase phrase;
} CoverageWatch;

/* The caller sets observer.step to a function that calls coverage_note_step. */
CoverageWatch coverage_watch(void);
void coverage_note_step(CoverageWatch *watch, const CommandCont *theta);
/* Call it when the interpreter's run is over. */
void coverage_note_end(CoverageWatch *watch, Interpreter *interpreter, bool went_wrong);
