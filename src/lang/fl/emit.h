/* The shapes of core that FL is lowered to. prelude/fl/runtime.scm says how values are held. */
#pragma once

#include "lang/fl/tree.h"
#include "lang/lowering.h"

/* Where code is being made: for which library, and at which place in the user's text. */
typedef struct Site {
    Interpreter *interpreter;
    Span span;
} Site;

/* A core expression, with what is known of its result. */
typedef struct Code {
    const Exp *exp;
    bool is_evaluated; /* the result is not a thunk */
    Outcomes outcomes;
} Code;

/* A call of a procedure of the library. `second` may be NULL. */
const Exp *emit_call(Site site, const char *name, const Exp *first, const Exp *second);
const Exp *emit_literal(Site site, Value literal);
/* `culprit` may be NULL. */
const Exp *emit_error(Site site, const char *fault, const Exp *culprit);

/* The work of a primitive on operands that it accepts. That of and? and or? may skip the second. */
const Exp *emit_primop(Site site, const Primop *primop, const Exp *first, const Exp *second);
const Exp *emit_type_test(Site site, Outcomes type, const Exp *value);
const Exp *emit_nonzero_test(Site site, const Exp *integer);
const Exp *emit_thunk_test(Site site, const Exp *exp);

const Exp *emit_thunk(Site site, const Exp *body);
/* `reference` is evaluated twice. */
const Exp *emit_force(Site site, const Exp *reference);

/* Its name is the given one if Scheme can spell that. */
Variable *emit_variable(const Symbol *name);
const Exp *emit_let(Site site, Variable *variable, const Exp *value, const Exp *body);
