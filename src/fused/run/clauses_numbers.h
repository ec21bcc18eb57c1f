/* The clauses for calls of the standard procedures on numbers. Each is applicate f ε* κ, with f
 * unfolded for fixnums and for doubles that need no box. A fixnum's word is eight times its value,
 * so words add, compare and give remainders as the integers do. In a _k clause, K is a fixnum. */
#pragma once

#include "fused/run/clause.h"
#include "semantics/number.h"

INLINE bool are_flonums(Value left, Value right)
{
    return tag_of(left) == TAG_FLONUM && tag_of(right) == TAG_FLONUM;
}

INLINE Value known_fixnum(Value value)
{
    if (!is_fixnum(value)) {
        __builtin_unreachable();
    }
    return value;
}

/* The double that left and right gave, if it needs no box. */
INLINE Value flonum_result(Registers *r, double real, Value left, Value right)
{
    Value value = self_tag(real);
    return LIKELY(tag_of(value) == TAG_FLONUM) ? value : in_general(r, left, right);
}

#define RING_OPERATION(name, overflows, scale, sign)                                               \
    INLINE Value name(Registers *r, Value left, Value right)                                       \
    {                                                                                              \
        intptr_t word = 0;                                                                         \
        if (LIKELY(are_fixnums(left, right) &&                                                     \
                   !overflows((intptr_t)left, (intptr_t)right >> (scale), &word))) {               \
            return (Value)word;                                                                    \
        }                                                                                          \
        return LIKELY(are_flonums(left, right))                                                    \
                   ? flonum_result(r, self_untag(left) sign self_untag(right), left, right)        \
                   : in_general(r, left, right);                                                   \
    }

RING_OPERATION(sum, __builtin_add_overflow, 0, +)
RING_OPERATION(difference, __builtin_sub_overflow, 0, -)
RING_OPERATION(product, __builtin_mul_overflow, TAG_BITS, *)

INLINE bool has_positive_divisor(Value dividend, Value divisor)
{
    return LIKELY(are_fixnums(dividend, divisor) && (intptr_t)divisor > 0);
}

INLINE Value truncated_quotient(Registers *r, Value dividend, Value divisor)
{
    return has_positive_divisor(dividend, divisor)
               ? fixnum_value((intptr_t)dividend / (intptr_t)divisor)
               : in_general(r, dividend, divisor);
}

INLINE Value truncated_remainder(Registers *r, Value dividend, Value divisor)
{
    return has_positive_divisor(dividend, divisor) ? (Value)((intptr_t)dividend % (intptr_t)divisor)
                                                   : in_general(r, dividend, divisor);
}

INLINE Value floored_remainder(Registers *r, Value dividend, Value divisor)
{
    if (!has_positive_divisor(dividend, divisor)) {
        return in_general(r, dividend, divisor);
    }
    intptr_t word = (intptr_t)dividend % (intptr_t)divisor;
    return (Value)(word < 0 ? word + (intptr_t)divisor : word);
}

#define ARITHMETIC_CLAUSES(name, function)                                                         \
    CLAUSE(name)                                                                                   \
    {                                                                                              \
        result(r, function(r, B, C));                                                              \
    }                                                                                              \
    CLAUSE(name##_k)                                                                               \
    {                                                                                              \
        result(r, function(r, B, known_fixnum(K)));                                                \
    }

ARITHMETIC_CLAUSES(add, sum)
ARITHMETIC_CLAUSES(subtract, difference)
ARITHMETIC_CLAUSES(multiply, product)
ARITHMETIC_CLAUSES(quotient, truncated_quotient)
ARITHMETIC_CLAUSES(remainder, truncated_remainder)
ARITHMETIC_CLAUSES(modulo, floored_remainder)

CLAUSE(divide)
{
    result(r, LIKELY(are_flonums(B, C)) ? flonum_result(r, self_untag(B) / self_untag(C), B, C)
                                        : in_general(r, B, C));
}

#define COMPARISON_CLAUSES(name, sign)                                                             \
    INLINE bool is_##name(Registers *r, Value left, Value right)                                   \
    {                                                                                              \
        if (LIKELY(are_fixnums(left, right))) {                                                    \
            return (intptr_t)left sign(intptr_t) right;                                            \
        }                                                                                          \
        return LIKELY(are_flonums(left, right)) ? self_untag(left) sign self_untag(right)          \
                                                : holds_in_general(r, left, right);                \
    }                                                                                              \
    TEST_CLAUSES(name, is_##name(r, B, C))                                                         \
    TEST_CLAUSES(name##_k, is_##name(r, B, known_fixnum(K)))

COMPARISON_CLAUSES(equal, ==)
COMPARISON_CLAUSES(less, <)
COMPARISON_CLAUSES(greater, >)
COMPARISON_CLAUSES(at_most, <=)
COMPARISON_CLAUSES(at_least, >=)

INLINE bool has_parity(Registers *r, Value integer, intptr_t parity)
{
    return LIKELY(is_fixnum(integer)) ? (as_fixnum(integer) & 1) == parity
                                      : holds_in_general(r, integer, NULL);
}

TEST_CLAUSES(even, has_parity(r, B, 0))
TEST_CLAUSES(odd, has_parity(r, B, 1))
TEST_CLAUSES(integer, is_fixnum(B) || (is_number(B) && holds_in_general(r, B, NULL)))
TEST_CLAUSES(number, is_number(B))
