/* The known-failures file, version 1. Each line is the name of a case, then the names of the hosts
 * that fail it, or none for every host. # starts a comment. */
#pragma once

#include "base/table.h"
#include "tools/conform/suite.h"

#define KNOWN_FAILURES_HEADING "# denote known-failures "

/* Maps the name of a case, as a symbol, to the Words of its hosts. */
typedef Table KnownFailures;

/* Unless `every_case` is NULL, a name that is not among them fails with STATUS_SYNTAX. */
KnownFailures read_known_failures(const char *path, const Cases *every_case);

/* A listed failure becomes known, and a listed pass unexpected. */
void apply_known_failures(const KnownFailures *known, Suite *suite);
