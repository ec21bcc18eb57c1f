/* Exact integers of any size: fixnums, and bignums on GMP. Every Value here is an exact integer.
 * An operation whose result or working space would not fit fails at once with "out of memory". */
#pragma once

#include "base/random.h"
#include "base/text.h"
#include "semantics/number.h"

#define ZERO fixnum_value(0)
#define ONE fixnum_value(1)
#define TWO fixnum_value(2)

static inline bool is_exact_integer(Value value)
{
    return is_fixnum(value) || is_object(value, OBJECT_BIGNUM);
}

Value integer_from_wide(__int128 integer);

static inline Value integer_value(int64_t integer)
{
    return LIKELY(integer >= FIXNUM_MIN && integer <= FIXNUM_MAX) ? fixnum_value(integer)
                                                                  : integer_from_wide(integer);
}

/* -1, 0 or 1. */
int integer_sign(Value integer);
/* Has the sign of left - right. */
int integer_compare(Value left, Value right);
bool integer_is_odd(Value integer);
/* Of the magnitude: 0 for zero. */
int64_t integer_bit_length(Value integer);

Value integer_add(Value left, Value right);
Value integer_subtract(Value left, Value right);
Value integer_multiply(Value left, Value right);
Value integer_negate(Value integer);
Value integer_abs(Value integer);
Value integer_shift_left(Value integer, uint64_t places);

/* No divisor may be zero. */

typedef struct Division {
    Value quotient;
    Value remainder;
} Division;

/* Rounds towards zero, so the remainder has the sign of the dividend. */
Division integer_divide(Value dividend, Value divisor);
/* Rounds down, so the remainder has the sign of the divisor. */
Division integer_divide_down(Value dividend, Value divisor);
/* dividend × 2^shift ÷ divisor, towards zero. The remainder shows only whether that is exact. */
Division integer_divide_shifted(Value dividend, Value divisor, int64_t shift);
Value integer_quotient(Value dividend, Value divisor);
Value integer_remainder(Value dividend, Value divisor);
Value integer_modulo(Value dividend, Value divisor);

/* Neither is ever negative. */
Value integer_gcd(Value left, Value right);
Value integer_lcm(Value left, Value right);

/* The exponent is not negative. */
Value integer_power(Value base, Value exponent);
/* The root of an integer that is not negative, rounded down. */
Value integer_root(Value integer, uint64_t degree, bool *is_exact_root);
/* Uniform in [0, bound), for a positive bound. */
Value integer_random(Random *random, Value bound);

/* Each digit is a value below the radix, not a character, and the first is the most significant. */
Value integer_from_digits(const unsigned char *digits, size_t count, int radix);
void integer_print(Value integer, int radix, Text *out);

/* Fails now if a long computation would fail later, on reaching an integer of this size. */
void integer_reserve(double bits);
