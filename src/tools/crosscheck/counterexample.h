/* From a difference to the smallest one that it leads to, and the command that replays that. */
#pragma once

#include "tools/crosscheck/comparison.h"

typedef struct Counterexample {
    TrialComparison comparison;
    /* False if a fresh start gives no difference: some answer depends on earlier programs.
     * The comparison is then the one that was found, and there is no command. */
    bool recurs;
    const char *replay;
} Counterexample;

/* The first engine that differs still does in the result. */
Counterexample find_counterexample(Model *model, const Engine *engines,
                                   const TrialComparison *difference);

/* The original's text, or else the line. */
const char *program_of_trial(const Trial *trial);
