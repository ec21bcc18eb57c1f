/* The other side of a cross-check: a program that speaks the oracle protocol. */
#pragma once

#include "tools/common/child.h"
#include "tools/crosscheck/agda.h"
#include "tools/crosscheck/trial.h"

typedef struct Model {
    const char *oracle; /* a shell command, or NULL for the Agda model */
    Edition edition;    /* of an oracle, only the dialect counts */
    uint64_t seconds;   /* that one answer may take; zero is no limit */
    const char *command;
    Child *child; /* started by the first question, so each forked worker has its own */
    bool has_answered;
} Model;

/* Builds the Agda model if that is needed. Call it before anything below. */
void model_prepare(Model *model);
/* Such as "the Agda model (report)". */
const char *model_description(const Model *model);

/* Many questions may be put before any is answered, and they are answered in the same order. */
void model_ask(Model *model, const Trial *trial);
/* A model that dies, hangs or breaks the protocol is stopped, and fails with STATUS_CANNOT_OPEN. */
const char *model_answer(Model *model, const Trial *trial);

/* The next question starts it afresh. */
void model_stop(Model *model);
