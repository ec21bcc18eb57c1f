/* The other side of a cross-check: a program that speaks the oracle protocol, and the verdict on
 * its answers. */
#pragma once

#include "tools/common/child.h"
#include "tools/crosscheck/agda.h"
#include "tools/crosscheck/trial.h"

typedef struct Model {
    const char *oracle; /* a shell command, or NULL for the Agda model */
    Variant variant;
    uint64_t seconds; /* that one answer may take; zero is no limit */
    const char *command;
    Child *child; /* started by the first question, so each forked worker has its own */
    bool has_answered;
} Model;

typedef enum TrialVerdict {
    VERDICT_SAME_VALUES,
    VERDICT_SAME_ERROR,
    VERDICT_DIFFERENT,
    VERDICT_OUT_OF_FUEL,
    VERDICT_UNWRITABLE,  /* the values are cyclic, or too large */
    VERDICT_UNSUPPORTED, /* the program uses something that the model lacks */
    VERDICT_COUNT
} TrialVerdict;

/* Both answers to one trial. */
typedef struct AnswerPair {
    Trial trial;
    MachineAnswer machine;
    const char *model_line; /* NULL if the model was not asked */
    TrialVerdict verdict;
} AnswerPair;

/* The verdict on a line of MachineAnswer, if the model were to say the same. */
TrialVerdict verdict_if_repeated(const char *line);

/* Builds the Agda model if that is needed. Call it before anything below. */
void model_prepare(Model *model);
/* Such as "the Agda model (report)". */
const char *model_description(const Model *model);

/* Runs the machine and puts the question to the model. Many comparisons may be begun before any is
 * ended, and they are ended in the same order. */
AnswerPair begin_comparison(Model *model, Trial trial);
/* A model that dies, hangs or breaks the protocol is stopped, and fails with STATUS_CANNOT_OPEN. */
void end_comparison(Model *model, AnswerPair *comparison);

/* The next question starts it afresh. */
void model_stop(Model *model);
