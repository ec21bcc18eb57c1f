/* The loop that runs fused clauses, as one step of the literal machine. */
#pragma once

#include "fused/run/frames.h"

/* Sets up the empty stack from a step's free variables, and says where to begin. */
typedef Registers Starter(const CommandCont *theta);

/* Runs with θ's continuation as `rest`, until something is for the literal machine to do. */
CommandCont run_clauses(Machine *machine, const CommandCont *theta, Starter *start);

/* The address in the loop of an operation that is followed by `next`. */
const void *clause_address(Operation operation, Operation next);
