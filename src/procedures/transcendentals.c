/* R5RS 6.2.5 from exp on: functions of complex numbers, and exactness. Then 6.2.6: numerals. */
#include "datum/utf8.h"
#include "numbers/numeral.h"
#include "numbers/transcendental.h"
#include "procedures/numbers.h"
#include "procedures/procedures.h"

#define DEFINE_ON_NUMBER(function, operation)                                                      \
    DEFINE_PRIMITIVE(function)                                                                     \
    {                                                                                              \
        return operation(expect_number(machine, arguments[0]));                                    \
    }

DEFINE_ON_NUMBER(exponential, number_exp)
DEFINE_ON_NUMBER(logarithm, number_log)
DEFINE_ON_NUMBER(sine, number_sin)
DEFINE_ON_NUMBER(cosine, number_cos)
DEFINE_ON_NUMBER(tangent, number_tan)
DEFINE_ON_NUMBER(arcsine, number_asin)
DEFINE_ON_NUMBER(arccosine, number_acos)
DEFINE_ON_NUMBER(square_root, number_sqrt)
DEFINE_ON_NUMBER(real_part, real_part_of)
DEFINE_ON_NUMBER(imaginary_part, imaginary_part_of)
DEFINE_ON_NUMBER(magnitude, number_magnitude)
DEFINE_ON_NUMBER(angle, number_angle)
DEFINE_ON_NUMBER(exact_to_inexact, number_to_inexact)

static Value on_two_reals(const Machine *machine, const Value *arguments,
                          Value (*operation)(Value, Value))
{
    Value first = expect_real(machine, arguments[0]);
    return operation(first, expect_real(machine, arguments[1]));
}

DEFINE_PRIMITIVE(arctangent)
{
    return count == 1 ? number_atan(expect_number(machine, arguments[0]))
                      : on_two_reals(machine, arguments, real_atan2);
}

DEFINE_PRIMITIVE(power)
{
    Value base = expect_number(machine, arguments[0]);
    Value exponent = expect_number(machine, arguments[1]);
    /* A departure from 6.2.5, which makes every power of zero 0 or 1. */
    if (base == ZERO && !number_is_zero(exponent) && !number_less(ZERO, real_part_of(exponent))) {
        fail_division_by_zero(machine, count, arguments);
    }
    return number_expt(base, exponent);
}

DEFINE_PRIMITIVE(make_rectangular)
{
    return on_two_reals(machine, arguments, number_from_parts);
}

DEFINE_PRIMITIVE(make_polar)
{
    return on_two_reals(machine, arguments, number_from_polar);
}

DEFINE_PRIMITIVE(inexact_to_exact)
{
    Value number = expect_number(machine, arguments[0]);
    if (!number_is_finite(number)) {
        fail_argument_because(machine, "non-finite", number, "no exact number is near it", NULL);
    }
    return number_to_exact(number);
}

/* The optional second argument. */
static int expect_radix(const Machine *machine, size_t count, const Value *arguments)
{
    Value radix = count == 2 ? arguments[1] : fixnum_value(10);
    if (!is_fixnum(radix) || as_fixnum(radix) < LEAST_RADIX || as_fixnum(radix) > GREATEST_RADIX) {
        fail_argument_because(
            machine, "bad radix", radix,
            format_text("it must be an exact integer from %d to %d", LEAST_RADIX, GREATEST_RADIX),
            NULL);
    }
    return (int)as_fixnum(radix);
}

DEFINE_PRIMITIVE(number_to_string)
{
    Value number = expect_number(machine, arguments[0]);
    int radix = expect_radix(machine, count, arguments);
    bool is_standard = radix == 2 || radix == 8 || radix == 10 || radix == 16;
    if (!is_standard && (is_flonum(number) || is_nonreal(number))) {
        fail_argument_because(machine, "bad radix", arguments[1],
                              "an inexact or complex number needs radix 2, 8, 10 or 16", NULL);
    }
    char buffer[SHORT_TEXT_BYTES];
    Text numeral = text_in_buffer(buffer);
    number_print(number, radix, &numeral);
    return string_of_text(&machine->store, numeral.bytes, numeral.length);
}

DEFINE_PRIMITIVE(string_to_number)
{
    char buffer[SHORT_TEXT_BYTES];
    Text numeral = expect_short_text(machine, arguments[0], buffer);
    Value number =
        number_parse(numeral.bytes, numeral.length, expect_radix(machine, count, arguments));
    return number == NO_VALUE ? FALSE_VALUE : number;
}

const Primitive transcendental_primitives[] = {
    PRIMITIVE("exp", 1, 1, NONE, exponential),
    PRIMITIVE("log", 1, 1, NONE, logarithm),
    PRIMITIVE("sin", 1, 1, NONE, sine),
    PRIMITIVE("cos", 1, 1, NONE, cosine),
    PRIMITIVE("tan", 1, 1, NONE, tangent),
    PRIMITIVE("asin", 1, 1, NONE, arcsine),
    PRIMITIVE("acos", 1, 1, NONE, arccosine),
    PRIMITIVE("atan", 1, 2, NONE, arctangent),
    PRIMITIVE("sqrt", 1, 1, NONE, square_root),
    PRIMITIVE("expt", 2, 2, NONE, power),
    PRIMITIVE("make-rectangular", 2, 2, NONE, make_rectangular),
    PRIMITIVE("make-polar", 2, 2, NONE, make_polar),
    PRIMITIVE("real-part", 1, 1, NONE, real_part),
    PRIMITIVE("imag-part", 1, 1, NONE, imaginary_part),
    PRIMITIVE("magnitude", 1, 1, NONE, magnitude),
    PRIMITIVE("angle", 1, 1, NONE, angle),
    PRIMITIVE("exact->inexact", 1, 1, NONE, exact_to_inexact),
    PRIMITIVE("inexact->exact", 1, 1, NONE, inexact_to_exact),
    PRIMITIVE("number->string", 1, 2, NONE, number_to_string),
    PRIMITIVE("string->number", 1, 2, READS, string_to_number),
    {.name = NULL},
};
