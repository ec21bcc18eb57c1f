/* Makes a program that shows a fault as small as it can be while it still shows one. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* The candidate can be read and is not empty, and that is all: it may be bad syntax, have free
 * variables, go wrong or loop. The test must answer false for any that it has no use for. */
typedef bool ShowsFault(const char *candidate, void *context);

/* The program is any number of top-level forms of Scheme, and shows the fault. The result is on one
 * line. The test is called `most_tests` times at most, and never twice with one candidate. */
const char *shrink_program(const char *program, size_t most_tests, ShowsFault *shows_fault,
                           void *context);
