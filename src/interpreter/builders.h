/* The derived forms of R5RS 7.3, as core expressions. Every front end builds them here, and the
 * fused clauses recognise exactly these shapes. */
#pragma once

#include "semantics/syntax.h"

/* The count and the array that the builders take, from expressions written in line. */
#define EXPS(...) COUNT_OF(((const Exp *[]){__VA_ARGS__})), ((const Exp *[]){__VA_ARGS__})

/* (let ((variable value) ...) body ...) is ((lambda (variable ...) body ...) value ...). */
const Exp *make_let(Span span, size_t count, Variable *const *variables, const Exp *const *values,
                    size_t body_count, const Exp *const *body);

/* Likewise, with every value undefined. */
const Exp *make_undefined_let(Span span, size_t count, Variable *const *variables,
                              size_t body_count, const Exp *const *body);

/* (begin command ...) is (let () command ...), or the one command that there is. */
const Exp *make_sequence(Span span, size_t count, const Exp *const *commands);

/* (letrec ((variable init) ...) body ...), where every init is evaluated before any is assigned:
 *
 *   (let ((variable <undefined>) ...) (let ((temporary init) ...) (set! variable temporary) ... body ...))
 *
 * With no `temporary_name`, each temporary has the name of its variable. */
const Exp *make_letrec(Span span, size_t count, Variable *const *variables, const Exp *const *inits,
                       const Symbol *temporary_name, size_t body_count, const Exp *const *body);

/* Gives a lambda expression that has no name the name of its variable. Returns `value`. */
const Exp *named_after(const Variable *variable, const Exp *value);
