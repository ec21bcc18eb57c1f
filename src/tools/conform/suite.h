/* A whole run: some cases on some hosts, and what came of it. */
#pragma once

#include "tools/conform/judge.h"

/* One host's results. */
typedef struct Column {
    Bench bench;
    const char *version;
    const char *options;     /* of `denote conform`, quoted, that set up this bench again */
    bool cannot_run_harness; /* then no case was run, and all have failed for the same reason */
    CaseOutcome *outcomes;   /* one for each case */
} Column;

typedef struct Suite {
    Cases cases;
    Cases features; /* the probes of features.scm */
    ARRAY(Column) columns;
    size_t jobs;
    /* The words of `denote conform`, quoted, that select one case again. */
    const char *(*words_for_case)(const Case *check);
} Suite;

/* Fills in each column's version and outcomes. Fails with STATUS_CANNOT_OPEN, before it runs any
 * case, if a host cannot be started. */
void run_suite(Suite *suite);

typedef struct Tally {
    size_t of[VERDICT_COUNT];
} Tally;

/* With a NULL column it counts all columns, and with a NULL section all sections. */
Tally tally_outcomes(const Suite *suite, const Column *column, const char *section);
size_t tally_failed(const Tally *tally);

bool verdict_fails(Verdict verdict);

/* The shell command that runs one case again on one host. */
const char *rerun_command(const Suite *suite, const Column *column, const Case *check);
