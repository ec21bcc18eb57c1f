/* From FLK to the core of R5RS 7.2.1, with the meaning that Figure 6.21 gives it. An operand or a
 * component is a memoised thunk, unless evaluating it at once is known to make no difference. */
#pragma once

#include "lang/fl/emit.h"

typedef struct Lowered {
    ExpList definitions; /* top-level forms, none of which can go wrong or loop */
    const Exp *answer;   /* gives a value, never a thunk */
} Lowered;

/* The result does not depend on the order in which the core evaluates operands. */
Lowered fl_lower(Interpreter *interpreter, const Term *term, bool has_library);
