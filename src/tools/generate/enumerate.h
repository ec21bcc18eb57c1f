/* Every closed core program up to a size, numbered from the smallest. The size is the number of
 * expressions. Programs are built from the fourteen procedures, the constants 0, #f, '() and '(1),
 * lambda expressions with two parameters at most, and assignments to parameters. R7RS adds
 * dynamic-wind, and some ways to wind and to capture a continuation that each count as one. */
#pragma once

#include "interpreter/options.h"

/* Beyond it, the counts do not fit in 64 bits. */
size_t largest_enumerated_size(Dialect dialect);

uint64_t enumerated_count(Dialect dialect, size_t largest_size);
/* The index is less than the count for the largest size. */
const char *enumerated_program(Dialect dialect, uint64_t index);
