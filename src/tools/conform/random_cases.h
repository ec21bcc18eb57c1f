/* Random programs as cases, in which the one value allowed is Denote's. */
#pragma once

#include "tools/common/workers.h"
#include "tools/conform/suite.h"

/* Gives the suite the shard's part of the first `count` programs of that seed. */
void add_random_cases(Suite *suite, uint64_t seed, uint64_t count, Shard shard);

/* After the suite has run, shrinks the first few programs that each host failed. */
void shrink_failures(Suite *suite);
