/* Agda statements that the model gives a program the machine's answer, each proved by refl. */
#pragma once

#include "base/text.h"
#include "tools/crosscheck/agda.h"
#include "tools/crosscheck/trial.h"

void write_proofs_preamble(Edition edition, Text *out);

/* `answer` is an "ok" or a "wrong" line of the protocol. The number names the statement. */
void write_proof(uint64_t number, const Trial *trial, const char *answer, Text *out);
