/* What shapes.c and letrec.c share while they build a tree of shapes. */
#pragma once

#include "fused/recognise/shapes.h"

typedef struct Recogniser {
    Table bindings; /* from each Variable in scope */
    bool may_skip_calls;
} Recogniser;

Shape *recognise(Recogniser *recogniser, const Exp *exp);
/* The commands from the `first`, then the last expression. */
Shape *recognise_body(Recogniser *recogniser, const LambdaExp *lambda, size_t first);
LocalBinding **bind_parameters(Recogniser *recogniser, const LambdaExp *lambda);
Shape *new_shape(ShapeKind kind, const Exp *exp, size_t count);

/* The lambda of a call ((lambda (I*) ...) E*) with as many operands as parameters, or NULL. */
const LambdaExp *let_lambda(const Exp *exp);

/* These give NULL if the call does not have their shape. */
Shape *recognise_letrec(Recogniser *recogniser, const CallExp *call);
Shape *recognise_named_let(Recogniser *recogniser, const CallExp *call);

/* Fills in what each function of the tree captures. */
void find_captures(Function *outermost);
