/* R5RS 6.2.5: integer division, fractions and rounding; and `random`. An inexact integer or
 * rational is worked on exactly, and the result is made inexact at the end. */
#include "procedures/numbers.h"
#include "procedures/procedures.h"
#include "procedures/world.h"

typedef Value IntegerOperation(Value left, Value right);

/* Returns its exact value. */
static inline Value expect_integer(const Machine *machine, Value argument)
{
    if (LIKELY(is_exact_integer(argument))) {
        return argument;
    }
    expect_number(machine, argument);
    return number_to_exact(expect(machine, is_integer(argument), "non-integer", argument));
}

/* Returns its exact value. */
static Value expect_rational(const Machine *machine, Value argument)
{
    expect_number(machine, argument);
    return number_to_exact(expect(machine, is_rational(argument), "non-rational", argument));
}

static Value inexact_if(bool is_inexact, Value number)
{
    return is_inexact ? number_to_inexact(number) : number;
}

static inline bool is_odd(const Machine *machine, Value argument)
{
    return is_fixnum(argument) ? as_fixnum(argument) % 2 != 0
                               : integer_is_odd(expect_integer(machine, argument));
}

DEFINE_PREDICATE(test_odd, is_odd(machine, value))
DEFINE_PREDICATE(test_even, !is_odd(machine, value))

static Value divide_integers(const Machine *machine, const Value *arguments,
                             IntegerOperation *operation)
{
    Value dividend = expect_integer(machine, arguments[0]);
    Value divisor = expect_integer(machine, arguments[1]);
    if (divisor == ZERO) {
        fail_division_by_zero(machine, 2, arguments);
    }
    return inexact_if(is_flonum(arguments[0]) || is_flonum(arguments[1]),
                      operation(dividend, divisor));
}

static inline bool is_small_division(const Value *arguments)
{
    return LIKELY(are_fixnums(arguments[0], arguments[1]) && as_fixnum(arguments[1]) > 0);
}

DEFINE_PRIMITIVE(quotient_of_integers)
{
    if (is_small_division(arguments)) {
        return fixnum_value(as_fixnum(arguments[0]) / as_fixnum(arguments[1]));
    }
    Value quotient = divide_integers(machine, arguments, integer_quotient);
    /* An inexact zero has the sign of the true quotient. */
    return is_flonum(quotient) && number_is_zero(quotient)
               ? number_multiply(quotient, number_divide(arguments[0], arguments[1]))
               : quotient;
}

DEFINE_PRIMITIVE(remainder_of_integers)
{
    return is_small_division(arguments)
               ? fixnum_value(as_fixnum(arguments[0]) % as_fixnum(arguments[1]))
               : divide_integers(machine, arguments, integer_remainder);
}

DEFINE_PRIMITIVE(modulo_of_integers)
{
    if (!is_small_division(arguments)) {
        return divide_integers(machine, arguments, integer_modulo);
    }
    intptr_t rest = as_fixnum(arguments[0]) % as_fixnum(arguments[1]);
    return fixnum_value(rest < 0 ? rest + as_fixnum(arguments[1]) : rest);
}

static Value fold_integers(const Machine *machine, size_t count, const Value *arguments,
                           IntegerOperation *operation, Value identity)
{
    Value result = identity;
    bool is_inexact = false;
    for (size_t index = 0; index < count; index++) {
        Value next = expect_integer(machine, arguments[index]);
        result = index == 0 ? integer_abs(next) : operation(result, next);
        is_inexact |= is_flonum(arguments[index]);
    }
    return inexact_if(is_inexact, result);
}

DEFINE_PRIMITIVE(greatest_common_divisor)
{
    return fold_integers(machine, count, arguments, integer_gcd, ZERO);
}

DEFINE_PRIMITIVE(least_common_multiple)
{
    return fold_integers(machine, count, arguments, integer_lcm, ONE);
}

DEFINE_PRIMITIVE(numerator)
{
    Value rational = arguments[0];
    return is_integer(rational)
               ? rational
               : inexact_if(is_flonum(rational), numerator_of(expect_rational(machine, rational)));
}

DEFINE_PRIMITIVE(denominator)
{
    return inexact_if(is_flonum(arguments[0]),
                      denominator_of(expect_rational(machine, arguments[0])));
}

#define DEFINE_ROUNDING(function, rounding)                                                        \
    DEFINE_PRIMITIVE(function)                                                                     \
    {                                                                                              \
        return real_round(expect_real(machine, arguments[0]), rounding);                           \
    }

DEFINE_ROUNDING(round_down, ROUND_DOWN)
DEFINE_ROUNDING(round_up, ROUND_UP)
DEFINE_ROUNDING(round_to_zero, ROUND_TO_ZERO)
DEFINE_ROUNDING(round_to_nearest, ROUND_TO_NEAREST)

DEFINE_PRIMITIVE(rationalize)
{
    Value real = expect_real(machine, arguments[0]);
    return real_rationalize(real, expect_real(machine, arguments[1]));
}

static double random_double(Random *random, double bound)
{
    double chosen = (double)(random_next(random) >> 11) * 0x1p-53 * bound;
    /* Among the subnormals, the product can round up to the bound. */
    return chosen < bound ? chosen : 0;
}

DEFINE_PRIMITIVE(random_number)
{
    Value bound = expect_real(machine, arguments[0]);
    if (is_ratio(bound) || !is_rational(bound) || !number_less(ZERO, bound)) {
        fail_argument_because(
            machine, "out-of-range", bound,
            "it must be a positive integer, or a positive and finite inexact real", NULL);
    }
    Random *random = &world_of(machine)->random;
    return is_flonum(bound) ? flonum_value(random_double(random, as_flonum(bound)))
                            : integer_random(random, bound);
}

const Primitive integer_primitives[] = {
    PRIMITIVE("odd?", 1, 1, NONE, test_odd),
    PRIMITIVE("even?", 1, 1, NONE, test_even),
    PRIMITIVE("quotient", 2, 2, NONE, quotient_of_integers),
    PRIMITIVE("remainder", 2, 2, NONE, remainder_of_integers),
    PRIMITIVE("modulo", 2, 2, NONE, modulo_of_integers),
    PRIMITIVE("gcd", 0, ANY_NUMBER, NONE, greatest_common_divisor),
    PRIMITIVE("lcm", 0, ANY_NUMBER, NONE, least_common_multiple),
    PRIMITIVE("numerator", 1, 1, NONE, numerator),
    PRIMITIVE("denominator", 1, 1, NONE, denominator),
    PRIMITIVE("floor", 1, 1, NONE, round_down),
    PRIMITIVE("ceiling", 1, 1, NONE, round_up),
    PRIMITIVE("truncate", 1, 1, NONE, round_to_zero),
    PRIMITIVE("round", 1, 1, NONE, round_to_nearest),
    PRIMITIVE("rationalize", 2, 2, NONE, rationalize),
    DETAILED_PRIMITIVE("random", 1, 1, DRAWS_AT_RANDOM, random_number),
    {.name = NULL},
};
