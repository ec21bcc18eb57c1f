/* The pieces of core syntax that FL and the textbook languages are lowered to. */
#pragma once

#include "interpreter/builders.h"
#include "interpreter/interpreter.h"

/* A new variable, with a name that Scheme can read back. */
Variable *variable_named(const char *name);

const Exp *lower_string(Span span, const char *text);
const Exp *lower_symbol(Span span, const char *name);

/* (name operand ...), where the library or prelude/textbook defines the name. */
const Exp *lower_library_call(Interpreter *interpreter, Span span, const char *name, size_t count,
                              const Exp *const *operands);

const Exp *lower_lambda(Span span, size_t count, Variable *const *parameters, const Exp *body);

/* (letrec ((variable value) ...) body). Evaluating a value must not read one of the variables. */
const Exp *lower_letrec(Span span, size_t count, Variable *const *variables,
                        const Exp *const *values, const Exp *body);

/* The bindings of a let*, gathered before its body is known. A zeroed Lets is empty. */
typedef struct Let {
    Variable *variable;
    const Exp *value;
} Let;
typedef ARRAY(Let) Lets;

const Exp *lower_lets(Span span, const Lets *lets, const Exp *body);

/* Scheme leaves the order of operands open, and these languages go from the left. This moves into
 * `lets` each operand that may fail or loop, and leaves a reference in its place. */
void evaluate_operands(Lets *lets, size_t count, const Exp **operands);

/* Likewise, but the last such operand stays, since no other is left to run before it. */
void order_operands(Lets *lets, size_t count, const Exp **operands);

/* As lower_library_call, with the operands evaluated from the left. */
const Exp *lower_ordered_call(Interpreter *interpreter, Span span, const char *name, size_t count,
                              const Exp **operands);
