/* Exponentials, logarithms, trigonometry and polar form. power.c has sqrt and expt. */
#include "numbers/transcendental.h"

#include <complex.h>
#include <float.h>
#include <math.h>
#include <stdlib.h>

static double scaled_part(Value rational, int64_t exponent)
{
    return quotient_to_double(numerator_of(rational), denominator_of(rational), -exponent);
}

Scaled number_scaled(Value number)
{
    if (!is_fixnum(number) && number_is_exact(number)) {
        Value real = real_part_of(number);
        Value imaginary = imaginary_part_of(number);
        int64_t exponent = real == ZERO ? INT64_MIN : rational_exponent(real);
        if (imaginary != ZERO && rational_exponent(imaginary) > exponent) {
            exponent = rational_exponent(imaginary);
        }
        exponent -= exponent % 2;
        if (labs(exponent) >= -DBL_MIN_EXP - 1) {
            return (Scaled){
                c_complex(scaled_part(real, exponent), scaled_part(imaginary, exponent)), exponent};
        }
    }
    return (Scaled){number_to_c(number), 0};
}

static Value apply_inexact(double (*on_real)(double), double complex (*on_complex)(double complex),
                           Value number)
{
    return is_nonreal(number) ? number_from_c(on_complex(number_to_c(number)))
                              : flonum_value(on_real(real_to_double(number)));
}

Value number_exp(Value number)
{
    return number == ZERO ? ONE : apply_inexact(exp, cexp, number);
}

Value number_log(Value number)
{
    if (number == ONE) {
        return ZERO;
    }
    Scaled scaled = number_scaled(number);
    if (is_ratio(number) && scaled.exponent == 0 && fabs(creal(scaled.significand) - 1) < 0.25) {
        /* Near 1, converting first would lose the digits that matter. */
        return flonum_value(log1p(rational_to_double(rational_subtract(number, ONE))));
    }
    double complex logarithm = is_nonreal(number) || creal(scaled.significand) < 0
                                   ? clog(scaled.significand)
                                   : log(creal(scaled.significand));
    double real = (double)(creal(logarithm) + (long double)scaled.exponent * M_LN2l);
    return number_from_c(c_complex(real, cimag(logarithm)));
}

Value number_sin(Value number)
{
    return number == ZERO ? ZERO : apply_inexact(sin, csin, number);
}

Value number_cos(Value number)
{
    return number == ZERO ? ONE : apply_inexact(cos, ccos, number);
}

Value number_tan(Value number)
{
    return number == ZERO ? ZERO : apply_inexact(tan, ctan, number);
}

/* On a branch cut, C chooses the side by the sign of a zero. The report's formulas put the cut from
 * 1 with the lower half-plane, and the cut from -1 with the upper. */
static Value asin_or_acos(double (*on_real)(double), double complex (*on_complex)(double complex),
                          Value number)
{
    if (!is_nonreal(number)) {
        double real = real_to_double(number);
        if (fabs(real) > 1) {
            return number_from_c(on_complex(c_complex(real, copysign(0, -real))));
        }
    }
    return apply_inexact(on_real, on_complex, number);
}

Value number_asin(Value number)
{
    return number == ZERO ? ZERO : asin_or_acos(asin, casin, number);
}

Value number_acos(Value number)
{
    return number == ONE ? ZERO : asin_or_acos(acos, cacos, number);
}

/* Likewise the cut from +i goes with the right half-plane, and the cut from -i with the left. */
static double complex principal_catan(double complex number)
{
    bool is_on_cut = creal(number) == 0 && fabs(cimag(number)) > 1;
    return catan(is_on_cut ? c_complex(copysign(0, cimag(number)), cimag(number)) : number);
}

Value number_atan(Value number)
{
    return number == ZERO ? ZERO : apply_inexact(atan, principal_catan, number);
}

static bool is_beyond_doubles(Value real)
{
    return !is_flonum(real) && real != ZERO && !isnormal(rational_to_double(real));
}

Value real_atan2(Value y, Value x)
{
    if (!is_flonum(y) && !is_flonum(x)) {
        return number_angle(number_from_parts(x, y));
    }
    if (is_beyond_doubles(y) || is_beyond_doubles(x)) {
        Value inexact = is_flonum(y) ? y : x;
        if (is_rational(inexact) && !number_is_zero(inexact)) {
            return real_atan2(number_to_exact(y), number_to_exact(x));
        }
        /* Against zero or infinity, only the sign of the exact number counts. */
        return is_flonum(y) ? real_atan2(y, fixnum_value(rational_sign(x)))
                            : real_atan2(fixnum_value(rational_sign(y)), x);
    }
    return flonum_value(atan2(real_to_double(y), real_to_double(x)));
}

Value number_from_polar(Value magnitude, Value angle)
{
    if (angle == ZERO || magnitude == ZERO) {
        return magnitude;
    }
    if (number_is_zero(angle)) {
        return number_to_inexact(magnitude);
    }
    return number_from_parts(number_multiply(magnitude, number_cos(angle)),
                             number_multiply(magnitude, number_sin(angle)));
}

Value number_magnitude(Value number)
{
    if (!is_nonreal(number)) {
        return real_abs(number);
    }
    if (!number_is_exact(number)) {
        return flonum_value(cabs(number_to_c(number)));
    }
    Value real = real_part_of(number);
    Value imaginary = imaginary_part_of(number);
    return number_sqrt(
        rational_add(rational_multiply(real, real), rational_multiply(imaginary, imaginary)));
}

Value number_angle(Value number)
{
    if (!is_nonreal(number) && !is_flonum(number) && rational_sign(number) >= 0) {
        return ZERO;
    }
    return flonum_value(carg(number_scaled(number).significand));
}
