/* Square roots and powers. */
#include "numbers/transcendental.h"

#include <complex.h>
#include <float.h>
#include <math.h>

/* NO_VALUE if the root is irrational. The rational is not negative. */
static Value rational_root(Value rational, uint64_t degree)
{
    bool is_exact = false;
    Value top = integer_root(numerator_of(rational), degree, &is_exact);
    if (!is_exact) {
        return NO_VALUE;
    }
    Value bottom = integer_root(denominator_of(rational), degree, &is_exact);
    return is_exact ? rational_in_lowest_terms(top, bottom) : NO_VALUE;
}

/* Finds more bits of the root than a double has, and adds a 1 for the rest, which are not all 0. */
static double irrational_sqrt(Value rational)
{
    int64_t shift = DBL_MANT_DIG + 4 - rational_exponent(rational) / 2;
    Division scaled =
        integer_divide_shifted(numerator_of(rational), denominator_of(rational), 2 * shift);
    bool is_exact = false;
    Value root = integer_root(scaled.quotient, 2, &is_exact);
    return quotient_to_double(integer_add(integer_add(root, root), ONE), TWO, -shift);
}

/* The real is not negative. */
static Value real_sqrt(Value real)
{
    if (is_flonum(real)) {
        return flonum_value(sqrt(as_flonum(real)));
    }
    if (is_fixnum(real) && as_fixnum(real) < (intptr_t)1 << DBL_MANT_DIG) {
        double root = sqrt((double)as_fixnum(real));
        intptr_t whole = (intptr_t)root;
        return whole * whole == as_fixnum(real) ? fixnum_value(whole) : flonum_value(root);
    }
    Value root = rational_root(real, 2);
    return root != NO_VALUE ? root : flonum_value(irrational_sqrt(real));
}

/* √(a + bi) = x + (b / 2x)i, where x = √((|a + bi| + a) / 2). NO_VALUE if that is irrational. */
static Value exact_complex_sqrt(Value number)
{
    Value magnitude = number_magnitude(number);
    if (is_flonum(magnitude)) {
        return NO_VALUE;
    }
    Value x = rational_root(rational_divide(rational_add(magnitude, real_part_of(number)), TWO), 2);
    return x == NO_VALUE ? NO_VALUE
                         : number_from_parts(
                               x, rational_divide(imaginary_part_of(number), rational_add(x, x)));
}

Value number_sqrt(Value number)
{
    if (!is_nonreal(number)) {
        bool is_negative = is_flonum(number) ? as_flonum(number) < 0 : rational_sign(number) < 0;
        return is_negative ? number_from_parts(ZERO, real_sqrt(number_negate(number)))
                           : real_sqrt(number);
    }
    Value exact = number_is_exact(number) ? exact_complex_sqrt(number) : NO_VALUE;
    if (exact != NO_VALUE) {
        return exact;
    }
    Scaled scaled = number_scaled(number);
    double complex root = csqrt(scaled.significand);
    return number_from_c(c_complex(scalbln(creal(root), scaled.exponent / 2),
                                   scalbln(cimag(root), scaled.exponent / 2)));
}

static Value power_by_squaring(Value base, uint64_t exponent)
{
    Value power = ONE;
    for (; exponent > 1; exponent /= 2) {
        if (exponent % 2 != 0) {
            power = number_multiply(power, base);
        }
        base = number_multiply(base, base);
    }
    return exponent == 0 ? power : number_multiply(power, base);
}

static Value exact_complex_power(Value base, Value exponent)
{
    Value real = real_part_of(base);
    Value imaginary = imaginary_part_of(base);
    if (real == ZERO && real_abs(imaginary) == ONE) {
        exponent = integer_modulo(exponent, fixnum_value(4));
    } else {
        /* Every other base gains digits, in the numerators or in the denominators. */
        Value denominator = integer_lcm(denominator_of(real), denominator_of(imaginary));
        double growth =
            fmax(creal(number_to_c(number_log(base))), real_to_double(number_log(denominator)) / 2);
        integer_reserve(growth / M_LN2 * real_to_double(exponent));
    }
    return power_by_squaring(base, (uint64_t)as_fixnum(exponent));
}

/* An exact base, to an exact integer. */
static Value exact_power(Value base, Value exponent)
{
    if (integer_sign(exponent) < 0) {
        return exact_power(number_divide(ONE, base), integer_negate(exponent));
    }
    if (is_nonreal(base)) {
        return exact_complex_power(base, exponent);
    }
    Value denominator = integer_power(denominator_of(base), exponent);
    return rational_in_lowest_terms(integer_power(numerator_of(base), exponent), denominator);
}

/* The principal root of an exact number, or NO_VALUE. Off the positive real axis, it is sought only
 * by square roots. */
static Value exact_root(Value number, Value degree)
{
    if (!is_fixnum(degree)) {
        return NO_VALUE;
    }
    uint64_t remaining = (uint64_t)as_fixnum(degree);
    if (!is_nonreal(number) && rational_sign(number) >= 0) {
        return rational_root(number, remaining);
    }
    for (; remaining % 2 == 0 && number_is_exact(number); remaining /= 2) {
        number = number_sqrt(number);
    }
    return remaining == 1 && number_is_exact(number) ? number : NO_VALUE;
}

/* |base| to a real power. */
static double power_of_magnitude(Value base, Value exponent)
{
    Scaled scaled = number_scaled(base);
    double magnitude = fabs(creal(scaled.significand));
    if (scaled.exponent == 0) {
        return pow(magnitude, real_to_double(exponent));
    }
    long double times =
        is_ratio(exponent) && are_fixnums(numerator_of(exponent), denominator_of(exponent))
            ? (long double)as_fixnum(numerator_of(exponent)) / as_fixnum(denominator_of(exponent))
            : real_to_double(exponent);
    return (double)exp2l(times * (log2l(magnitude) + (long double)scaled.exponent));
}

static Value inexact_real_power(Value base, Value exponent)
{
    double magnitude = power_of_magnitude(base, exponent);
    if (is_integer(exponent)) {
        bool is_negative =
            signbit(real_to_double(base)) && integer_is_odd(number_to_exact(exponent));
        return flonum_value(is_negative ? -magnitude : magnitude);
    }
    if (real_compare(base, ZERO) != LESS || !is_rational(exponent)) {
        return flonum_value(magnitude);
    }
    double half_turns = remainder(real_to_double(exponent), 2);
    if (fabs(half_turns) == 0.5) {
        return number_from_c(c_complex(0, copysign(magnitude, half_turns)));
    }
    return number_from_polar(flonum_value(magnitude), flonum_value(M_PI * half_turns));
}

static Value inexact_complex_power(Value base, Value exponent)
{
    if (is_integer(exponent) && is_fixnum(number_to_exact(exponent))) {
        intptr_t times = as_fixnum(number_to_exact(exponent));
        Value factor = number_to_inexact(times < 0 ? number_divide(ONE, base) : base);
        return number_to_inexact(power_by_squaring(factor, (uint64_t)(times < 0 ? -times : times)));
    }
    if (number_is_zero(base) && real_compare(real_part_of(exponent), ZERO) == GREATER) {
        return flonum_value(0);
    }
    return number_to_inexact(number_exp(number_multiply(exponent, number_log(base))));
}

Value number_expt(Value base, Value exponent)
{
    if (exponent == ZERO) {
        return ONE;
    }
    if (number_is_exact(base) && number_is_exact(exponent)) {
        if (base == ZERO || base == ONE) {
            return base;
        }
        if (is_exact_integer(exponent)) {
            return exact_power(base, exponent);
        }
        Value root = is_ratio(exponent) ? exact_root(base, denominator_of(exponent)) : NO_VALUE;
        if (root != NO_VALUE) {
            return exact_power(root, numerator_of(exponent));
        }
    }
    return is_nonreal(base) || is_nonreal(exponent) ? inexact_complex_power(base, exponent)
                                                    : inexact_real_power(base, exponent);
}
