/* Exact rationals: the integers and the ratios. Every Value here is one of those. */
#pragma once

#include "base/assertion.h"
#include "numbers/integer.h"

/* In lowest terms, with a denominator above 1. */
typedef struct Ratio {
    Object object;
    Value numerator;
    Value denominator;
} Ratio;

static inline bool is_ratio(Value value)
{
    return is_object(value, OBJECT_RATIO);
}

static inline Value numerator_of(Value rational)
{
    ASSERT(is_ratio(rational) || is_exact_integer(rational));
    return is_ratio(rational) ? ((const Ratio *)as_object(rational))->numerator : rational;
}

static inline Value denominator_of(Value rational)
{
    ASSERT(is_ratio(rational) || is_exact_integer(rational));
    return is_ratio(rational) ? ((const Ratio *)as_object(rational))->denominator : ONE;
}

/* From integers with no common factor. The denominator is positive. */
Value rational_in_lowest_terms(Value numerator, Value denominator);

int rational_sign(Value rational);
/* Has the sign of left - right. */
int rational_compare(Value left, Value right);

Value rational_add(Value left, Value right);
Value rational_subtract(Value left, Value right);
Value rational_multiply(Value left, Value right);
/* The divisor is not zero. */
Value rational_divide(Value dividend, Value divisor);

typedef enum Rounding {
    ROUND_DOWN,
    ROUND_UP,
    ROUND_TO_ZERO,
    ROUND_TO_NEAREST, /* and to even at a tie */
} Rounding;

Value rational_round(Value rational, Rounding rounding);
/* The simplest rational in [low, high], as 6.2.5 defines it for rationalize. */
Value rational_simplest(Value low, Value high);

/* Within 1 of log2 |rational|. */
int64_t rational_exponent(Value rational);

/* Conversions to double are correctly rounded, to infinity or zero if need be. */

double rational_to_double(Value rational);
/* numerator ÷ denominator × 2^scale, for any integer and any positive one. */
double quotient_to_double(Value numerator, Value denominator, int64_t scale);
/* The exact value of a finite double. */
Value rational_from_double(double real);
