/* Runs the programs of a cross-check on both sides, and gathers what came of them. */
#pragma once

#include "base/status.h"
#include "tools/crosscheck/counterexample.h"
#include "tools/crosscheck/programs.h"

typedef struct TrialTally {
    uint64_t verdicts[VERDICT_COUNT];
    /* Of the programs on which the two sides agree: */
    uint64_t reached[GOAL_COUNT];
    uint64_t answered[MOST_ENGINES];
} TrialTally;

/* A program that is reported by name: any file, and any difference. */
typedef struct Finding {
    uint64_t number;
    TrialComparison comparison;
    Counterexample smallest; /* of a difference */
} Finding;

typedef struct Campaign {
    Programs programs;
    Model model;
    const Engine *engines;
    size_t jobs;
    TrialTally tally;
    ARRAY(Finding) findings;
    double seconds; /* by the clock, without building the model or shrinking */
} Campaign;

/* Files are all tried. Generated programs stop at the first difference, whatever the jobs. */
void run_campaign(Campaign *campaign);

/* Appends a statement for each program that has an answer, in place of asking the model. The
 * verdicts of those programs are the ones that the statements claim. */
void state_campaign(Campaign *campaign, Text *proofs);

/* Of a finding that is VERDICT_UNSUPPORTED. */
Lacks lacks_of(const Campaign *campaign, const Finding *finding);

uint64_t tally_agreements(const TrialTally *tally);
uint64_t tally_total(const TrialTally *tally);

/* STATUS_INCOMPLETE if a file was not compared, or no program at all was. */
Status campaign_status(const Campaign *campaign);
