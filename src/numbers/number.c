/* Kinds of number, conversion between them, comparison and rounding. */
#include "numbers/number.h"

#include "base/assertion.h"
#include "base/failure.h"
#include "numbers/numeral.h"

#include <complex.h>
#include <math.h>

bool is_rational(Value value)
{
    return is_flonum(value) ? isfinite(as_flonum(value)) : is_real(value);
}

bool is_integer(Value value)
{
    if (is_flonum(value)) {
        double real = as_flonum(value);
        return isfinite(real) && real == trunc(real);
    }
    return is_exact_integer(value);
}

bool number_is_finite(Value number)
{
    return is_rational(real_part_of(number)) && is_rational(imaginary_part_of(number));
}

static Value make_complex(Value real, Value imaginary)
{
    ASSERT(is_real(real) && is_real(imaginary));
    ASSERT(is_flonum(real) == is_flonum(imaginary) && !number_is_zero(imaginary));
    return object_value(&NEW(Complex, {OBJECT_COMPLEX}, real, imaginary)->object);
}

Value number_from_parts(Value real, Value imaginary)
{
    if (imaginary == ZERO) {
        return real;
    }
    return is_flonum(real) || is_flonum(imaginary)
               ? number_from_c(c_complex(real_to_double(real), real_to_double(imaginary)))
               : make_complex(real, imaginary);
}

Value number_from_c(double complex number)
{
    Value real = flonum_value(creal(number));
    return cimag(number) == 0 ? real : make_complex(real, flonum_value(cimag(number)));
}

double complex number_to_c(Value number)
{
    return c_complex(real_to_double(real_part_of(number)),
                     real_to_double(imaginary_part_of(number)));
}

Value number_to_inexact(Value number)
{
    return is_nonreal(number) ? number_from_c(number_to_c(number))
                              : flonum_value(real_to_double(number));
}

static Value real_to_exact(Value real)
{
    return is_flonum(real) ? rational_from_double(as_flonum(real)) : real;
}

Value number_to_exact(Value number)
{
    return number_from_parts(real_to_exact(real_part_of(number)),
                             real_to_exact(imaginary_part_of(number)));
}

/* Whether the real is a double, or an integer that converts to one with nothing lost. */
static bool converts_exactly(Value real)
{
    return is_fixnum(real) ? (intptr_t)(double)as_fixnum(real) == as_fixnum(real) : is_flonum(real);
}

Comparison real_compare(Value left, Value right)
{
    if (converts_exactly(left) && converts_exactly(right)) {
        double first = real_to_double(left);
        double second = real_to_double(right);
        return COMPARE(first, second);
    }
    /* An infinity or NaN compares with every exact number as it does with zero. */
    if (!is_rational(left)) {
        return real_compare(left, ZERO);
    }
    if (!is_rational(right)) {
        return real_compare(ZERO, right);
    }
    int order = rational_compare(real_to_exact(left), real_to_exact(right));
    return COMPARE(order, 0);
}

bool number_less(Value left, Value right)
{
    if (LIKELY(are_fixnums(left, right))) {
        return as_fixnum(left) < as_fixnum(right);
    }
    if (is_nonreal(left) || is_nonreal(right)) {
        /* A departure from the equation for `less`, which lets any number through. */
        const char *phrase = "non-real argument to <";
        Text message = {0};
        text_format(&message, "%s: ", phrase);
        number_describe(is_nonreal(left) ? left : right, &message);
        fail_with(NEW(Diagnostic, .status = STATUS_WRONG, .phrase = phrase,
                      .message = text_string(&message)));
    }
    return real_compare(left, right) == LESS;
}

bool number_equal(Value left, Value right)
{
    return real_compare(real_part_of(left), real_part_of(right)) == EQUAL &&
           real_compare(imaginary_part_of(left), imaginary_part_of(right)) == EQUAL;
}

/* A departure from 6.1: NaN is eqv? to NaN though not =, since whatever is eq? must be eqv?. */
static bool real_eqv(Value left, Value right)
{
    if (is_flonum(left) && is_flonum(right)) {
        return as_flonum(left) == as_flonum(right) ||
               (isnan(as_flonum(left)) && isnan(as_flonum(right)));
    }
    return !is_flonum(left) && !is_flonum(right) &&
           integer_compare(numerator_of(left), numerator_of(right)) == 0 &&
           integer_compare(denominator_of(left), denominator_of(right)) == 0;
}

bool number_eqv(Value left, Value right)
{
    if (is_fixnum(left) || is_fixnum(right)) {
        return left == right;
    }
    return real_eqv(real_part_of(left), real_part_of(right)) &&
           real_eqv(imaginary_part_of(left), imaginary_part_of(right));
}

Value real_round(Value real, Rounding rounding)
{
    static double (*const round_double[])(double) = {[ROUND_DOWN] = floor,
                                                     [ROUND_UP] = ceil,
                                                     [ROUND_TO_ZERO] = trunc,
                                                     [ROUND_TO_NEAREST] = rint};
    return is_flonum(real) ? flonum_value(round_double[rounding](as_flonum(real)))
                           : rational_round(real, rounding);
}

Value real_rationalize(Value real, Value tolerance)
{
    if (!is_rational(tolerance)) {
        return flonum_value(is_rational(real) && isinf(as_flonum(tolerance)) ? 0 : NAN);
    }
    if (!is_rational(real)) {
        return real;
    }
    Value centre = real_to_exact(real);
    Value radius = real_abs(real_to_exact(tolerance));
    Value simplest =
        rational_simplest(rational_subtract(centre, radius), rational_add(centre, radius));
    return is_flonum(real) || is_flonum(tolerance) ? number_to_inexact(simplest) : simplest;
}
