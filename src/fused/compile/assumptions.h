/* Unfolding a call of `car` assumes that the variable `car` is never assigned. `eval`, `load` or a
 * REPL may later bring an assignment. The first instruction of each such call then becomes a jump
 * to the call compiled afresh, which jumps back when it is done.
 *
 * A frame that is waiting inside the operands of the old call finishes with the old procedure,
 * which is right: it had evaluated the operator already.
 *
 * Nothing outside the patched instructions may rest on the assumption. So the slots that are live at
 * the start of the call are those that any procedure in its place would need, and a call that counts
 * on its operands being such calls is patched with them. */
#pragma once

#include "fused/compile/compiler.h"

typedef struct Assumption Assumption;

typedef enum Premise {
    OPERATOR_IS_UNASSIGNED,
    /* The operator is read after the operands, which call only unfolded procedures. */
    OPERANDS_ASSIGN_NOTHING,
} Premise;

/* These bracket the instructions of a call that rests on the premise. */
Assumption *begin_assumption(Compiler *compiler, Premise premise, const Shape *call, uint32_t top,
                             const Target *target);
void end_assumption(Compiler *compiler, Assumption *assumption);

/* Keeps track of a finished block, without keeping it alive. */
void watch_assumptions(Fused *fused, Block *block);

/* Patches each call whose operator has come to be assigned. */
void withdraw_broken_assumptions(Fused *fused);

/* What is in a frame that has reached the call. */
Site site_before(const Assumption *assumption);

/* Compiles a patched call afresh. Returns its first instruction. */
const Instruction *recompile_call(Assumption *assumption);
