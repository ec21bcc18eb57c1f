/* The four operations over the whole tower. */
#include "numbers/number.h"

#include <complex.h>
#include <math.h>

typedef enum Operation {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
} Operation;

static inline double on_doubles(Operation operation, double left, double right)
{
    return operation == ADD        ? left + right
           : operation == SUBTRACT ? left - right
           : operation == MULTIPLY ? left * right
                                   : left / right;
}

static inline Value on_rationals(Operation operation, Value left, Value right)
{
    return operation == ADD        ? rational_add(left, right)
           : operation == SUBTRACT ? rational_subtract(left, right)
           : operation == MULTIPLY ? rational_multiply(left, right)
                                   : rational_divide(left, right);
}

/* A double with a bignum or a ratio. Where that lies outside the range of doubles the result may
 * still be inside, as with 10^400 × 1e-300, so it is not converted first. */
static Value on_mixed(Operation operation, Value left, Value right)
{
    bool left_is_exact = !is_flonum(left);
    Value exact = left_is_exact ? left : right;
    double inexact = as_flonum(left_is_exact ? right : left);
    double converted = rational_to_double(exact);
    if (!isnormal(converted)) {
        if (isfinite(inexact) && (inexact != 0 || operation == ADD || operation == SUBTRACT)) {
            return number_to_inexact(
                on_rationals(operation, number_to_exact(left), number_to_exact(right)));
        }
        converted = rational_sign(exact); /* nothing else about it affects the result */
    }
    return flonum_value(left_is_exact ? on_doubles(operation, converted, inexact)
                                      : on_doubles(operation, inexact, converted));
}

static Value on_complex(Operation operation, Value left, Value right);

static inline bool is_fixnum_or_flonum(Value number)
{
    return is_fixnum(number) || is_flonum(number);
}

static inline __attribute__((always_inline)) Value operate(Operation operation, Value left,
                                                           Value right)
{
    if (is_flonum(left) ? is_fixnum_or_flonum(right) : is_fixnum(left) && is_flonum(right)) {
        return flonum_value(on_doubles(operation, real_to_double(left), real_to_double(right)));
    }
    if (is_nonreal(left) || is_nonreal(right)) {
        return on_complex(operation, left, right);
    }
    return is_flonum(left) || is_flonum(right) ? on_mixed(operation, left, right)
                                               : on_rationals(operation, left, right);
}

Value number_add(Value left, Value right)
{
    return LIKELY(are_fixnums(left, right)) ? integer_value(as_fixnum(left) + as_fixnum(right))
                                            : operate(ADD, left, right);
}

Value number_subtract(Value left, Value right)
{
    return LIKELY(are_fixnums(left, right)) ? integer_value(as_fixnum(left) - as_fixnum(right))
                                            : operate(SUBTRACT, left, right);
}

Value number_multiply(Value left, Value right)
{
    return LIKELY(are_fixnums(left, right)) ? integer_multiply(left, right)
                                            : operate(MULTIPLY, left, right);
}

Value number_divide(Value dividend, Value divisor)
{
    if (are_fixnums(dividend, divisor) && as_fixnum(dividend) % as_fixnum(divisor) == 0) {
        return integer_value(as_fixnum(dividend) / as_fixnum(divisor));
    }
    return operate(DIVIDE, dividend, divisor);
}

Value number_negate(Value number)
{
    if (is_nonreal(number)) {
        return number_from_parts(number_negate(real_part_of(number)),
                                 number_negate(imaginary_part_of(number)));
    }
    return is_flonum(number) ? flonum_value(-as_flonum(number))
                             : rational_in_lowest_terms(integer_negate(numerator_of(number)),
                                                        denominator_of(number));
}

Value real_abs(Value real)
{
    if (is_flonum(real)) {
        return flonum_value(fabs(as_flonum(real)));
    }
    return rational_sign(real) < 0 ? number_negate(real) : real;
}

/* (a + bi)(c + di) = (ac - bd) + (ad + bc)i */
static Value exact_product(Value left, Value c, Value d)
{
    Value a = real_part_of(left);
    Value b = imaginary_part_of(left);
    return number_from_parts(rational_subtract(rational_multiply(a, c), rational_multiply(b, d)),
                             rational_add(rational_multiply(a, d), rational_multiply(b, c)));
}

/* z / (c + di) = z (c - di) / (c² + d²) */
static Value exact_quotient(Value dividend, Value c, Value d)
{
    return number_divide(exact_product(dividend, c, number_negate(d)),
                         rational_add(rational_multiply(c, c), rational_multiply(d, d)));
}

/* The right operand is not real. C's operators avoid needless overflow and NaN. */
static Value multiply_or_divide(Operation operation, Value left, Value right)
{
    if (number_is_exact(left) && number_is_exact(right)) {
        return (operation == MULTIPLY ? exact_product : exact_quotient)(left, real_part_of(right),
                                                                        imaginary_part_of(right));
    }
    return number_from_c(operation == MULTIPLY ? number_to_c(left) * number_to_c(right)
                                               : number_to_c(left) / number_to_c(right));
}

static Value on_complex(Operation operation, Value left, Value right)
{
    bool is_additive = operation == ADD || operation == SUBTRACT;
    if (is_additive || !is_nonreal(right)) {
        Value real = operate(operation, real_part_of(left), real_part_of(right));
        return number_from_parts(real, operate(operation, imaginary_part_of(left),
                                               is_additive ? imaginary_part_of(right) : right));
    }
    return operation == MULTIPLY && !is_nonreal(left) ? on_complex(MULTIPLY, right, left)
                                                      : multiply_or_divide(operation, left, right);
}
