/* What the clauses share. A clause is a function on the registers: it carries out the instruction
 * at `pc`, and leaves `pc` at the next to run. All of them are inlined into loop.c. */
#pragma once

#include "fused/run/calls.h"

#define CLAUSE(name) INLINE void clause_##name(Registers *r)

/* The slots that the instruction's fields name, and its constant. */
#define A (r->fp[r->pc->a])
#define B (r->fp[r->pc->b])
#define C (r->fp[r->pc->c])
#define K (r->pc->k)

/* send ε κ, where κ puts ε in slot A. */
INLINE void result(Registers *r, Value epsilon)
{
    A = epsilon;
    r->pc++;
}

INLINE void take_jump(Registers *r)
{
    r->pc = (const Instruction *)((const char *)r->pc + r->pc->a);
}

/* E[[(if E0 E1 E2)]], where the truth of E0 is `holds`. Defines both senses of a test. */
#define TEST_CLAUSES(name, holds)                                                                  \
    CLAUSE(if_##name)                                                                              \
    {                                                                                              \
        if (holds) {                                                                               \
            take_jump(r);                                                                          \
        } else {                                                                                   \
            r->pc++;                                                                               \
        }                                                                                          \
    }                                                                                              \
    CLAUSE(unless_##name)                                                                          \
    {                                                                                              \
        if (holds) {                                                                               \
            r->pc++;                                                                               \
        } else {                                                                                   \
            take_jump(r);                                                                          \
        }                                                                                          \
    }

/* The standard procedure itself, for the arguments that its clause does not handle. */
INLINE Value in_general(Registers *r, Value first, Value second)
{
    return apply_unfolded(*r, first, second, NULL);
}

INLINE bool holds_in_general(Registers *r, Value first, Value second)
{
    return in_general(r, first, second) != FALSE_VALUE;
}

/* Whether an object of that size can be taken now. If not, the list is refilled and the clause must
 * do nothing, so that it runs again. No value then stays in a register across a collection, where
 * it could keep garbage alive long afterwards. */
INLINE bool has_free(Registers *r, size_t granules)
{
    if (LIKELY(memory_free_lists[granules] != NULL)) {
        return true;
    }
    publish(*r);
    memory_refill(granules);
    return false;
}
