/* Every closed core program up to a size, numbered from the smallest. The size is the number of
 * expressions. Programs are built from the fourteen procedures, the constants 0, #f, '() and '(1),
 * lambda expressions with two parameters at most, and assignments to parameters. */
#pragma once

#include <stddef.h>
#include <stdint.h>

enum {
    LARGEST_ENUMERATED_SIZE = 12 /* the counts must fit in 64 bits */
};

uint64_t enumerated_count(size_t largest_size);
/* The index is less than enumerated_count(LARGEST_ENUMERATED_SIZE). */
const char *enumerated_program(uint64_t index);
