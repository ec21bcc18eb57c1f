/* The shapes of core that FL is lowered to. prelude/fl/runtime.scm says how values are held. */
#pragma once

#include "interpreter/lowering.h"
#include "lang/fl/tree.h"

/* Where code is being made: for which library, and at which place in the user's text. */
typedef struct Emitter {
    Interpreter *interpreter;
    Span span;
} Emitter;

/* A core expression, with what is known of its result. */
typedef struct Emitted {
    const Exp *exp;
    bool is_evaluated; /* the result is not a thunk */
    Outcomes outcomes;
} Emitted;

/* A call of a procedure of the library. `second` may be NULL. */
const Exp *emit_call(Emitter site, const char *name, const Exp *first, const Exp *second);
const Exp *emit_literal(Emitter site, Value literal);
/* `culprit` may be NULL. */
const Exp *emit_error(Emitter site, const char *fault, const Exp *culprit);

/* The work of a primitive on operands that it accepts. That of and? and or? may skip the second. */
const Exp *emit_primop(Emitter site, const Primop *primop, const Exp *first, const Exp *second);
const Exp *emit_type_test(Emitter site, Outcomes type, const Exp *value);
const Exp *emit_nonzero_test(Emitter site, const Exp *integer);
const Exp *emit_thunk_test(Emitter site, const Exp *exp);

const Exp *emit_thunk(Emitter site, const Exp *body);
/* `reference` is evaluated twice. */
const Exp *emit_force(Emitter site, const Exp *reference);

/* Its name is the given one if Scheme can spell that. */
Variable *emit_variable(const Symbol *name);
const Exp *emit_let(Emitter site, Variable *variable, const Exp *value, const Exp *body);
