/* R5RS 6.2.5: the kinds of number, comparison, and the four operations. */
#include "procedures/numbers.h"

#include "base/failure.h"
#include "datum/writer.h"
#include "procedures/procedures.h"
#include "procedures/relations.h"

#include <math.h>
#include <stdlib.h>

void fail_division_by_zero(const Machine *machine, size_t count, const Value *operands)
{
    const char *phrase = "division by zero";
    Text message = {0};
    text_format(&message, "%s: (%s", phrase, machine->primitive->name);
    for (size_t index = 0; index < count; index++) {
        text_format(&message, " %s", describe_value(operands[index]));
    }
    text_append_byte(&message, ')');
    fail_with(NEW(Diagnostic, .status = STATUS_WRONG, .phrase = phrase,
                  .message = text_string(&message)));
}

static inline Comparison compare_reals(const Machine *machine, Value left, Value right)
{
    if (LIKELY(are_fixnums(left, right))) {
        return COMPARE(as_fixnum(left), as_fixnum(right));
    }
    if (is_flonum(left) && is_flonum(right)) {
        return COMPARE(as_flonum(left), as_flonum(right));
    }
    expect_real(machine, left);
    return real_compare(left, expect_real(machine, right));
}

static inline Comparison compare_numbers(const Machine *machine, Value left, Value right)
{
    if (LIKELY(!is_nonreal(left) && !is_nonreal(right))) {
        return compare_reals(machine, left, right);
    }
    expect_number(machine, left);
    return number_equal(left, expect_number(machine, right)) ? EQUAL : UNORDERED;
}

DEFINE_PREDICATE(test_number, is_number(value))
DEFINE_PREDICATE(test_real, is_real(value))
DEFINE_PREDICATE(test_rational, is_rational(value))
DEFINE_PREDICATE(test_integer, is_fixnum(value) || is_integer(value))
DEFINE_PREDICATE(test_exact, number_is_exact(expect_number(machine, value)))
DEFINE_PREDICATE(test_inexact, !number_is_exact(expect_number(machine, value)))
DEFINE_PREDICATE(test_zero, number_is_zero(expect_number(machine, value)))
DEFINE_PREDICATE(test_positive, compare_reals(machine, value, ZERO) == GREATER)
DEFINE_PREDICATE(test_negative, compare_reals(machine, value, ZERO) == LESS)

DEFINE_RELATION(numbers_are_equal, compare_numbers, EQUAL)
DEFINE_ORDER(reals, compare_reals)

/* The result is inexact if any argument is, and NaN if any is. */
static inline Value extreme(const Machine *machine, size_t count, const Value *arguments,
                            Comparison beyond)
{
    Value best = expect_real(machine, arguments[0]);
    bool is_inexact = is_flonum(best);
    for (size_t index = 1; index < count; index++) {
        Value next = arguments[index];
        Comparison comparison = compare_reals(machine, next, best);
        best = comparison == beyond ? next : comparison == UNORDERED ? flonum_value(NAN) : best;
        is_inexact |= is_flonum(next);
    }
    return is_inexact ? number_to_inexact(best) : best;
}

DEFINE_PRIMITIVE(maximum)
{
    return extreme(machine, count, arguments, GREATER);
}

DEFINE_PRIMITIVE(minimum)
{
    return extreme(machine, count, arguments, LESS);
}

/* From the left, over one argument or more. */
static inline Value fold(const Machine *machine, size_t count, const Value *arguments,
                         Value (*operation)(Value, Value))
{
    Value result = expect_number(machine, arguments[0]);
    for (size_t index = 1; index < count; index++) {
        result = operation(result, expect_number(machine, arguments[index]));
    }
    return result;
}

DEFINE_PRIMITIVE(sum)
{
    return count == 0 ? ZERO : fold(machine, count, arguments, number_add);
}

DEFINE_PRIMITIVE(product)
{
    return count == 0 ? ONE : fold(machine, count, arguments, number_multiply);
}

DEFINE_PRIMITIVE(difference)
{
    return count == 1 ? number_negate(expect_number(machine, arguments[0]))
                      : fold(machine, count, arguments, number_subtract);
}

DEFINE_PRIMITIVE(divide)
{
    Value result = count == 1 ? ONE : expect_number(machine, arguments[0]);
    for (size_t index = count == 1 ? 0 : 1; index < count; index++) {
        Value divisor = expect_number(machine, arguments[index]);
        if (divisor == ZERO) {
            fail_division_by_zero(machine, 2, (Value[]){result, divisor});
        }
        result = number_divide(result, divisor);
    }
    return result;
}

DEFINE_PRIMITIVE(absolute_value)
{
    return is_fixnum(arguments[0]) ? integer_value(labs(as_fixnum(arguments[0])))
                                   : real_abs(expect_real(machine, arguments[0]));
}

const Primitive number_primitives[] = {
    PRIMITIVE("number?", 1, 1, NONE, test_number),
    PRIMITIVE("complex?", 1, 1, NONE, test_number),
    PRIMITIVE("real?", 1, 1, NONE, test_real),
    PRIMITIVE("rational?", 1, 1, NONE, test_rational),
    PRIMITIVE("integer?", 1, 1, NONE, test_integer),
    PRIMITIVE("exact?", 1, 1, NONE, test_exact),
    PRIMITIVE("inexact?", 1, 1, NONE, test_inexact),
    PRIMITIVE("=", 1, ANY_NUMBER, NONE, numbers_are_equal),
    ORDER_PRIMITIVES("", "", NONE, reals),
    PRIMITIVE("zero?", 1, 1, NONE, test_zero),
    PRIMITIVE("positive?", 1, 1, NONE, test_positive),
    PRIMITIVE("negative?", 1, 1, NONE, test_negative),
    PRIMITIVE("max", 1, ANY_NUMBER, NONE, maximum),
    PRIMITIVE("min", 1, ANY_NUMBER, NONE, minimum),
    DETAILED_PRIMITIVE("+", 0, ANY_NUMBER, ADDS, sum),
    PRIMITIVE("*", 0, ANY_NUMBER, NONE, product),
    DETAILED_PRIMITIVE("-", 1, ANY_NUMBER, SUBTRACTS, difference),
    PRIMITIVE("/", 1, ANY_NUMBER, NONE, divide),
    PRIMITIVE("abs", 1, 1, NONE, absolute_value),
    {.name = NULL},
};
