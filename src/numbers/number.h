/* The numeric tower (R5RS 6.2): exact rationals, doubles, and complex numbers made of either.
 * A number always takes the simplest form that can hold it, so each has just one.
 *
 * The predicates named is_ take any value. The other functions take numbers, and leave it to the
 * procedures of chapter 6 to check that. */
#pragma once

#include "base/assertion.h"
#include "numbers/rational.h"

/* The parts are both exact or both inexact, and the imaginary part is not zero: the report has
 * (real? -2.5+0.0i) true, so that number is the double -2.5. */
typedef struct Complex {
    Object object;
    Value real;
    Value imaginary;
} Complex;

static inline bool is_nonreal(Value value)
{
    return is_object(value, OBJECT_COMPLEX);
}

static inline bool is_real(Value value)
{
    return is_fixnum(value) || tag_of(value) == TAG_FLONUM ||
           (is_number(value) && !is_nonreal(value));
}

/* Exact or inexact, like rational? and integer?. */
bool is_rational(Value value);
bool is_integer(Value value);

static inline Value real_part_of(Value number)
{
    ASSERT(is_number(number));
    return is_nonreal(number) ? ((const Complex *)as_object(number))->real : number;
}

static inline Value imaginary_part_of(Value number)
{
    ASSERT(is_number(number));
    return is_nonreal(number) ? ((const Complex *)as_object(number))->imaginary : ZERO;
}

static inline bool number_is_exact(Value number)
{
    return !is_flonum(real_part_of(number));
}

static inline bool number_is_zero(Value number)
{
    return number == ZERO || (is_flonum(number) && as_flonum(number) == 0);
}

/* No part is infinite or NaN. */
bool number_is_finite(Value number);

static inline double real_to_double(Value real)
{
    return is_fixnum(real)   ? (double)as_fixnum(real)
           : is_flonum(real) ? as_flonum(real)
                             : rational_to_double(real);
}

/* C11's CMPLX, which glibc does not define for Clang. */
static inline double _Complex c_complex(double real, double imaginary)
{
    return __builtin_complex(real, imaginary);
}

/* The parts are real. */
Value number_from_parts(Value real, Value imaginary);
Value number_from_c(double _Complex number);
double _Complex number_to_c(Value number);

Value number_to_inexact(Value number);
/* The number is finite. */
Value number_to_exact(Value number);

/* Arithmetic, besides number_add. The result is inexact if an operand is. */

Value number_subtract(Value left, Value right);
Value number_multiply(Value left, Value right);
/* The divisor is not an exact zero. */
Value number_divide(Value dividend, Value divisor);
Value number_negate(Value number);
Value real_abs(Value real);

/* Comparison is exact, even of an exact number with an inexact one, and so it is transitive. */

/* Bits, so that a relation such as <= is the set of comparisons for which it holds. */
typedef enum Comparison {
    UNORDERED = 0, /* with NaN */
    LESS = 1,
    EQUAL = 2,
    GREATER = 4,
} Comparison;

#define COMPARE(left, right)                                                                       \
    ((Comparison)(((left) < (right)) * LESS | ((left) == (right)) * EQUAL |                        \
                  ((left) > (right)) * GREATER))

Comparison real_compare(Value left, Value right);
bool number_equal(Value left, Value right);

Value real_round(Value real, Rounding rounding);
Value real_rationalize(Value real, Value tolerance);
