#include "numbers/rational.h"

#include "base/assertion.h"

#include <float.h>
#include <math.h>

Value rational_in_lowest_terms(Value numerator, Value denominator)
{
    ASSERT(is_exact_integer(numerator) && integer_sign(denominator) > 0);
    return denominator == ONE
               ? numerator
               : object_value(&NEW(Ratio, {OBJECT_RATIO}, numerator, denominator)->object);
}

int rational_sign(Value rational)
{
    return integer_sign(numerator_of(rational));
}

int rational_compare(Value left, Value right)
{
    if (integer_compare(denominator_of(left), denominator_of(right)) == 0) {
        return integer_compare(numerator_of(left), numerator_of(right));
    }
    return integer_compare(integer_multiply(numerator_of(left), denominator_of(right)),
                           integer_multiply(numerator_of(right), denominator_of(left)));
}

/* Only a factor that the denominators share can cancel, which keeps both gcds small. */
static Value add_or_subtract(Value left, Value right, Value (*combine)(Value, Value))
{
    Value shared = integer_gcd(denominator_of(left), denominator_of(right));
    Value left_rest = integer_quotient(denominator_of(left), shared);
    Value right_rest = integer_quotient(denominator_of(right), shared);
    Value total = combine(integer_multiply(numerator_of(left), right_rest),
                          integer_multiply(numerator_of(right), left_rest));
    Value cancelled = integer_gcd(total, shared);
    return rational_in_lowest_terms(
        integer_quotient(total, cancelled),
        integer_multiply(left_rest, integer_quotient(denominator_of(right), cancelled)));
}

Value rational_add(Value left, Value right)
{
    return is_ratio(left) || is_ratio(right) ? add_or_subtract(left, right, integer_add)
                                             : integer_add(left, right);
}

Value rational_subtract(Value left, Value right)
{
    return is_ratio(left) || is_ratio(right) ? add_or_subtract(left, right, integer_subtract)
                                             : integer_subtract(left, right);
}

/* left × top/bottom, which is in lowest terms with a positive bottom. */
static Value multiply_by(Value left, Value top, Value bottom)
{
    Value falling = integer_gcd(numerator_of(left), bottom);
    Value rising = integer_gcd(denominator_of(left), top);
    return rational_in_lowest_terms(integer_multiply(integer_quotient(numerator_of(left), falling),
                                                     integer_quotient(top, rising)),
                                    integer_multiply(integer_quotient(denominator_of(left), rising),
                                                     integer_quotient(bottom, falling)));
}

Value rational_multiply(Value left, Value right)
{
    return is_ratio(left) || is_ratio(right)
               ? multiply_by(left, numerator_of(right), denominator_of(right))
               : integer_multiply(left, right);
}

Value rational_divide(Value dividend, Value divisor)
{
    ASSERT(divisor != ZERO);
    Value top = denominator_of(divisor);
    return multiply_by(dividend, rational_sign(divisor) < 0 ? integer_negate(top) : top,
                       integer_abs(numerator_of(divisor)));
}

static bool is_nearer_above(Division below, Value denominator)
{
    int excess = integer_compare(integer_add(below.remainder, below.remainder), denominator);
    return excess > 0 || (excess == 0 && integer_is_odd(below.quotient));
}

Value rational_round(Value rational, Rounding rounding)
{
    if (!is_ratio(rational)) {
        return rational;
    }
    Division below = integer_divide_down(numerator_of(rational), denominator_of(rational));
    bool goes_up =
        rounding == ROUND_UP || (rounding == ROUND_TO_ZERO && rational_sign(rational) < 0) ||
        (rounding == ROUND_TO_NEAREST && is_nearer_above(below, denominator_of(rational)));
    return goes_up ? integer_add(below.quotient, ONE) : below.quotient;
}

typedef struct Fraction {
    Value top;
    Value bottom;
} Fraction;

/* Follows the continued fractions of both ends for as long as they agree. */
static Value simplest_positive(Fraction low, Fraction high)
{
    Fraction earlier = {ZERO, ONE};
    Fraction convergent = {ONE, ZERO};
    for (;;) {
        Division lower = integer_divide(low.top, low.bottom);
        Division upper = integer_divide(high.top, high.bottom);
        bool low_is_whole = lower.remainder == ZERO;
        bool ends_part = !low_is_whole && integer_compare(lower.quotient, upper.quotient) < 0;
        Value term = ends_part ? integer_add(lower.quotient, ONE) : lower.quotient;
        Fraction next = {integer_add(integer_multiply(term, convergent.top), earlier.top),
                         integer_add(integer_multiply(term, convergent.bottom), earlier.bottom)};
        if (low_is_whole || ends_part) {
            return rational_in_lowest_terms(next.top, next.bottom);
        }
        earlier = convergent;
        convergent = next;
        Fraction next_high = {low.bottom, lower.remainder};
        low = (Fraction){high.bottom, upper.remainder};
        high = next_high;
    }
}

static Fraction magnitude_as_fraction(Value rational)
{
    return (Fraction){integer_abs(numerator_of(rational)), denominator_of(rational)};
}

Value rational_simplest(Value low, Value high)
{
    if (rational_sign(low) > 0) {
        return simplest_positive(magnitude_as_fraction(low), magnitude_as_fraction(high));
    }
    if (rational_sign(high) < 0) {
        return rational_subtract(
            ZERO, simplest_positive(magnitude_as_fraction(high), magnitude_as_fraction(low)));
    }
    return ZERO;
}

int64_t rational_exponent(Value rational)
{
    return integer_bit_length(numerator_of(rational)) -
           integer_bit_length(denominator_of(rational));
}

enum {
    /* The exponent of the smallest subnormal. */
    LEAST_EXPONENT = DBL_MIN_EXP - DBL_MANT_DIG,
    /* A double's bits, one to round by, and one that says if anything was lost below that. */
    WORKING_BITS = DBL_MANT_DIG + 2,
};

/* bits × 2^exponent, rounded once, at the last place that the result has room for. */
static double round_to_double(uint64_t bits, int exponent)
{
    int dropped = 64 - __builtin_clzl(bits) - DBL_MANT_DIG;
    if (exponent + dropped < LEAST_EXPONENT) {
        dropped = LEAST_EXPONENT - exponent;
    }
    uint64_t half = (uint64_t)1 << (dropped - 1);
    uint64_t kept = (bits + half - 1 + (bits >> dropped & 1)) >> dropped;
    return ldexp((double)kept, exponent + dropped);
}

static bool fits_double(Value integer)
{
    const intptr_t most = (intptr_t)1 << DBL_MANT_DIG;
    return is_fixnum(integer) && as_fixnum(integer) >= -most && as_fixnum(integer) <= most;
}

double quotient_to_double(Value numerator, Value denominator, int64_t scale)
{
    if (numerator == ZERO) {
        return 0;
    }
    if (scale == 0 && fits_double(numerator) && fits_double(denominator)) {
        return (double)as_fixnum(numerator) / (double)as_fixnum(denominator);
    }
    double sign = integer_sign(numerator);
    int64_t exponent = integer_bit_length(numerator) - integer_bit_length(denominator);
    if (exponent + scale > DBL_MAX_EXP) {
        return sign * INFINITY;
    }
    if (exponent + scale < LEAST_EXPONENT - 1) {
        return sign * 0;
    }
    int64_t shift = WORKING_BITS - exponent;
    Division division = integer_divide_shifted(integer_abs(numerator), denominator, shift);
    uint64_t bits = (uint64_t)as_fixnum(division.quotient) | (division.remainder != ZERO);
    return sign * round_to_double(bits, (int)(scale - shift));
}

double rational_to_double(Value rational)
{
    return is_fixnum(rational)
               ? (double)as_fixnum(rational)
               : quotient_to_double(numerator_of(rational), denominator_of(rational), 0);
}

Value rational_from_double(double real)
{
    ASSERT(isfinite(real));
    if (fabs(real) < 0x1p62 && real == (double)(int64_t)real) {
        return integer_value((int64_t)real);
    }
    int exponent = 0;
    int64_t significand = (int64_t)ldexp(frexp(real, &exponent), DBL_MANT_DIG);
    int twos = __builtin_ctzl((uint64_t)significand);
    Value odd_part = fixnum_value(significand >> twos);
    exponent += twos - DBL_MANT_DIG;
    return exponent >= 0
               ? integer_shift_left(odd_part, (uint64_t)exponent)
               : rational_in_lowest_terms(odd_part, integer_shift_left(ONE, (uint64_t)-exponent));
}
