/* The engines' answers to a trial beside the model's, and the verdict on them. */
#pragma once

#include "tools/crosscheck/engines.h"
#include "tools/crosscheck/model.h"

typedef enum TrialVerdict {
    VERDICT_SAME_VALUES,
    VERDICT_SAME_ERROR,
    VERDICT_DIFFERENT,
    VERDICT_OUT_OF_FUEL,
    VERDICT_UNWRITABLE,  /* the values are cyclic, or too large */
    VERDICT_UNSUPPORTED, /* the program uses something that the model lacks */
    VERDICT_COUNT
} TrialVerdict;

static inline bool is_agreement(TrialVerdict verdict)
{
    return verdict == VERDICT_SAME_VALUES || verdict == VERDICT_SAME_ERROR;
}

typedef struct TrialComparison {
    Trial trial;
    Answers answers;
    const char *model_line; /* NULL if the model was not asked */
    EngineSet differing;
    TrialVerdict verdict;
} TrialComparison;

/* The verdict if the model and the other engines were to say the same as the guide. */
TrialVerdict verdict_if_repeated(const Trial *trial, const MachineAnswer *guide);

/* Runs the engines, and puts the questions to the model. The caller ends the comparisons in order,
 * and stops the model if it leaves any unended. */
TrialComparison *begin_comparisons(Model *model, const Engine *engines, EngineSet wanted,
                                   size_t count, const Trial *trials);
/* Fails as `model_answer` does. */
void end_comparison(Model *model, const Engine *engines, TrialComparison *comparison);

/* The comparison must have one. */
size_t first_differing(const TrialComparison *comparison);
/* As much as the engine can show of its answer; NULL if it has none. */
const char *shown_answer(const Engine *engines, size_t engine, const TrialComparison *comparison);
