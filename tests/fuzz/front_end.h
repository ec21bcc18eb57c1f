/* The target of fuzzing: the reader, the expander and the core printer, on any bytes. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Aborts if a property fails. The name and the type are libFuzzer's. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

/* How many inputs were programs whose printed core was run and compared. */
extern size_t programs_compared;
