/* The lowering makes code in the order in which it will run. Whatever must come first, such as
 * forcing a variable or checking a type, is a step of the current block, and the rest of the block
 * is nested inside it. So what a step finds out is known until the block ends, and is not found out
 * twice. */
#pragma once

#include "lang/fl/emit.h"

/* (let ((variable exp)) ...), or without a variable (if exp ... otherwise) */
typedef struct LetOrGuard {
    Variable *variable;
    const Exp *exp;
    const Exp *otherwise;
} LetOrGuard;

typedef struct Forgotten {
    Local *local;
    Facts known;
} Forgotten;

typedef struct Lowerer {
    Interpreter *interpreter;
    ARRAY(LetOrGuard) steps;    /* of the open blocks */
    ARRAY(Forgotten) forgotten; /* what was known before each of them learnt more */
} Lowerer;

typedef struct OpenBlock {
    size_t first_step;
    size_t first_forgotten;
} OpenBlock;

OpenBlock fl_open_block(const Lowerer *lowerer);
/* The block's steps around its result. What was learnt in it is forgotten. */
const Exp *fl_close_block(Lowerer *lowerer, OpenBlock block, const Exp *result);

void fl_learn(Lowerer *lowerer, Local *local, Facts known);

/* Each of these adds a step to the innermost open block. */
Variable *fl_bind(Lowerer *lowerer, const Symbol *name, const Exp *exp);
void fl_guard(Lowerer *lowerer, const Exp *test, const Exp *otherwise);
/* Runs the code now, and gives code that may be used later, and more than once. */
Emitted fl_sequence(Lowerer *lowerer, Emitted code);
