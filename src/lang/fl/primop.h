/* The primitive operators of Figure 6.5, and the types that they take and give. */
#pragma once

#include "semantics/value.h"

/* A set of the summands of Expressible = (Value + Error)⊥ (Figure 6.18). Every set allows ⊥.
 * Integers are told apart by sign, which can show that a divisor is not zero. */
typedef unsigned Outcomes;

enum {
    OUTCOME_UNIT = 1 << 0,
    OUTCOME_BOOLEAN = 1 << 1,
    OUTCOME_NEGATIVE = 1 << 2,
    OUTCOME_ZERO = 1 << 3,
    OUTCOME_POSITIVE = 1 << 4,
    OUTCOME_SYMBOL = 1 << 5,
    OUTCOME_PAIR = 1 << 6,
    OUTCOME_PROCEDURE = 1 << 7,
    OUTCOME_ERROR = 1 << 8,
    OUTCOME_NONZERO = OUTCOME_NEGATIVE | OUTCOME_POSITIVE,
    OUTCOME_INTEGER = OUTCOME_ZERO | OUTCOME_NONZERO,
    OUTCOME_VALUE = OUTCOME_ERROR - 1,
    OUTCOME_ANY = OUTCOME_VALUE | OUTCOME_ERROR,
};

typedef struct FlType {
    Outcomes outcomes;
    const char *name;      /* as the rules of Figure 6.16 have it */
    const char *predicate; /* Scheme's */
    const char *fault;     /* the error of a primitive that needs this type and gets another */
} FlType;

/* The outcomes must all be of one type. */
const FlType *fl_type(Outcomes outcomes);
Outcomes fl_outcome_of(Value literal);

/* Whether every value among the outcomes is of the type. */
static inline bool values_are_within(Outcomes outcomes, Outcomes type)
{
    return (outcomes & OUTCOME_VALUE & ~type) == 0;
}

typedef enum PrimopKind {
    OPERATION_TYPE_TEST,
    OPERATION_NOT,
    OPERATION_AND,
    OPERATION_OR,
    OPERATION_SAME,
    OPERATION_ADD,
    OPERATION_SUBTRACT,
    OPERATION_MULTIPLY,
    OPERATION_QUOTIENT,
    OPERATION_REMAINDER,
    OPERATION_EQUAL,
    OPERATION_UNEQUAL,
    OPERATION_LESS,
    OPERATION_LESS_OR_EQUAL,
    OPERATION_GREATER,
    OPERATION_GREATER_OR_EQUAL,
    OPERATION_FIRST,
    OPERATION_SECOND,
} PrimopKind;

enum {
    MOST_PRIMOP_OPERANDS = 2
};

typedef struct Primop {
    const char *name;
    PrimopKind operation;
    unsigned arity;
    Outcomes takes;     /* of each operand */
    Outcomes gives;     /* once its operands have passed their checks */
    const char *scheme; /* the procedure that does its work, if a single one does */
    Outcomes tested;    /* what a type test is true of */
} Primop;

/* In the order of the figure. The last entry has no name. */
extern const Primop fl_primops[];

/* NULL if there is none. */
const Primop *fl_primop_named(const char *name);

/* The error of giving it `count` operands, or NULL. */
const char *primop_count_fault(const Primop *primop, size_t count);

/* The result of a primitive other than a type test or a selector, on operands that it accepts. */
Value fl_calculate(const Primop *primop, Value left, Value right);

static inline bool primop_divides(const Primop *primop)
{
    return primop->operation == OPERATION_QUOTIENT || primop->operation == OPERATION_REMAINDER;
}

/* Whether it gives a component of a pair, which may not have been evaluated. */
static inline bool primop_selects(const Primop *primop)
{
    return primop->operation == OPERATION_FIRST || primop->operation == OPERATION_SECOND;
}

/* The values that cannot make it go wrong as its operand at that position. */
static inline Outcomes primop_accepts(const Primop *primop, size_t position)
{
    return primop_divides(primop) && position == 1 ? OUTCOME_NONZERO : primop->takes;
}
