/* The standard procedures that have clauses of their own. A clause handles the common arguments,
 * and calls the procedure itself for the rest, so results and errors are the procedure's. */
#pragma once

#include "fused/compile/operations.h"
#include "semantics/value.h"

typedef enum UnfoldingKind {
    UNFOLD_VALUE,      /* a clause computes the value from one or two operands */
    UNFOLD_FOLD,       /* likewise from two, and from the left if there are more */
    UNFOLD_UPDATE,     /* a clause changes the store, and the value is unspecified */
    UNFOLD_TEST,       /* a clause jumps on the value */
    UNFOLD_NOT,        /* the operand is compiled as a test with the other sense */
    UNFOLD_MEMBERSHIP, /* a test, if only the truth is wanted and the list is a constant */
    UNFOLD_LIST,
} UnfoldingKind;

/* Which constants the operation's _k form takes as its second operand. */
typedef enum ConstantForm {
    NO_CONSTANT,
    FIXNUM_CONSTANT,
    CHARACTER_CONSTANT,
    ANY_CONSTANT,
    UNBOXED_CONSTANT, /* where eqv? is eq?, so the _k form of `same` does instead */
} ConstantForm;

typedef struct Unfolding {
    const char *name;
    UnfoldingKind kind;
    size_t operand_count;
    Operation operation; /* of a test, the `if_` form */
    ConstantForm constants;
    bool may_swap;     /* a constant first operand may go second, */
    Operation swapped; /* with this operation */
    Value k;           /* of a test of one operand */
} Unfolding;

/* NULL if the procedure has none for that many operands. */
const Unfolding *find_unfolding(const char *name, size_t operand_count);
