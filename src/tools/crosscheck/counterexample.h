/* From a difference to the smallest one that it leads to, and the command that replays that. */
#pragma once

#include "tools/crosscheck/model.h"

typedef struct Counterexample {
    AnswerPair comparison;
    /* False if a freshly started model gives no difference: its answers depend on earlier lines.
     * The comparison is then the one that was found, and there is no command. */
    bool recurs;
    const char *replay;
} Counterexample;

Counterexample find_counterexample(Model *model, const AnswerPair *difference);
