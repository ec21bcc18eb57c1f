/* The search for every outcome that the report allows a program. It is depth-first, and runs the
 * program afresh for each set of choices that it tries. */
#pragma once

#include "base/diagnostic.h"
#include "lang/program.h"
#include "tools/explore/explanation.h"

enum {
    /* The budget is counted in procedure applications, and starting a run costs as much as these. */
    RUN_COST = 500,
    DEFAULT_BUDGET = 20000000,
};

typedef struct Outcome {
    Text output;
    Text errors;               /* what it wrote to its error port */
    const Diagnostic *failure; /* NULL if it returned, or exited with status zero */
    /* A limit stopped the run, so this is only the beginning of an outcome, and is not counted. */
    bool is_unfinished;
    Limit fuel;      /* that stopped it, if the budget did */
    Choices choices; /* the first that gave it */
    Causes causes;   /* its departures from the default choices */
} Outcome;

typedef struct SearchResult {
    uint64_t outcomes;
    uint64_t runs;
    uint64_t spent; /* of the budget */
    bool is_over_budget;
    bool has_unfinished_run;
    Remarks remarks;
    /* If values are not printed: two that runs with the same outcome returned, or NULL. */
    const char *differing_values[2];
} SearchResult;

typedef struct SearchPlan {
    const Program *program;
    uint64_t budget;
    /* Told of each distinct outcome as it is found, and of the first unfinished run. */
    void (*on_outcome)(void *context, const Outcome *outcome);
    /* Called often. May be NULL. */
    void (*on_progress)(void *context, const SearchResult *so_far);
    void *context;
} SearchPlan;

/* Fails as `run` would if the program cannot be started. */
SearchResult search_outcomes(const SearchPlan *plan);

static inline bool search_is_complete(const SearchResult *result)
{
    return !result->is_over_budget && !result->has_unfinished_run &&
           result->remarks.by_kind[REMARK_GAP].count == 0;
}

/* Equal for two outcomes just when they count as one. The place of an error is no part of it. */
const Symbol *outcome_key(const Outcome *outcome);
