/* Seeded properties of arithmetic. GMP's own mpz and mpq functions give the expected answers. */
#include "support/unit.h"

#include "numbers/transcendental.h"
#include "support/random_numbers.h"

#include <gmp.h>
#include <math.h>
#include <stdlib.h>

enum {
    TRIALS = 5000
};

static void load(mpq_t target, Value rational)
{
    assert_int_equal(mpq_set_str(target, numeral_of(rational, 16), 16), 0);
}

/* Also checks that an integer is a fixnum whenever it could be. */
static void assert_same(Value actual, const mpq_t expected)
{
    char text[2048];
    gmp_snprintf(text, sizeof text, "%Qd", expected);
    assert_string_equal(numeral_of(actual, 10), text);
    assert_int_equal(is_fixnum(actual), mpz_cmp_ui(mpq_denref(expected), 1) == 0 &&
                                            mpq_cmp_si(expected, FIXNUM_MIN, 1) >= 0 &&
                                            mpq_cmp_si(expected, FIXNUM_MAX, 1) <= 0);
}

static void integer_operations_agree_with_mpz(void **state)
{
    (void)state;
    static const struct {
        Value (*ours)(Value, Value);
        void (*theirs)(mpz_ptr, mpz_srcptr, mpz_srcptr);
    } operations[] = {
        {number_add, mpz_add},           {number_subtract, mpz_sub},
        {number_multiply, mpz_mul},      {integer_quotient, mpz_tdiv_q},
        {integer_remainder, mpz_tdiv_r}, {integer_modulo, mpz_fdiv_r},
        {integer_gcd, mpz_gcd},          {integer_lcm, mpz_lcm},
    };
    Random random = {1};
    mpq_t first, second, expected;
    mpq_inits(first, second, expected, NULL);
    for (int trial = 0; trial < TRIALS; trial++) {
        Value left = any_integer(&random);
        Value right = any_nonzero_integer(&random);
        load(first, left);
        load(second, right);
        for (size_t index = 0; index < COUNT_OF(operations); index++) {
            operations[index].theirs(mpq_numref(expected), mpq_numref(first), mpq_numref(second));
            assert_same(operations[index].ours(left, right), expected);
        }
    }
    mpq_clears(first, second, expected, NULL);
}

static void rational_operations_agree_with_mpq(void **state)
{
    (void)state;
    static const struct {
        Value (*ours)(Value, Value);
        void (*theirs)(mpq_ptr, mpq_srcptr, mpq_srcptr);
    } operations[] = {
        {number_add, mpq_add},
        {number_subtract, mpq_sub},
        {number_multiply, mpq_mul},
        {number_divide, mpq_div},
    };
    Random random = {2};
    mpq_t first, second, expected;
    mpq_inits(first, second, expected, NULL);
    for (int trial = 0; trial < TRIALS; trial++) {
        Value left = any_rational(&random);
        Value right = trial % 10 == 0 ? left : any_rational(&random);
        load(first, left);
        load(second, right);
        for (size_t index = 0; index < COUNT_OF(operations) && right != ZERO; index++) {
            operations[index].theirs(expected, first, second);
            assert_same(operations[index].ours(left, right), expected);
        }
        assert_int_equal(real_compare(left, right), COMPARE(mpq_cmp(first, second), 0));
    }
    mpq_clears(first, second, expected, NULL);
}

static void assert_division_identities(Value dividend, Value divisor)
{
    Value quotient = integer_quotient(dividend, divisor);
    Value remainder = integer_remainder(dividend, divisor);
    Value modulo = integer_modulo(dividend, divisor);
    Value floor = real_round(number_divide(dividend, divisor), ROUND_DOWN);
    assert_true(number_eqv(dividend, number_add(number_multiply(divisor, quotient), remainder)));
    assert_true(number_eqv(dividend, number_add(number_multiply(divisor, floor), modulo)));
    assert_true(number_less(real_abs(remainder), real_abs(divisor)));
    assert_true(number_less(real_abs(modulo), real_abs(divisor)));
    assert_true(remainder == ZERO || integer_sign(remainder) == integer_sign(dividend));
    assert_true(modulo == ZERO || integer_sign(modulo) == integer_sign(divisor));
}

static void the_division_identities_hold_at_the_fixnum_boundary(void **state)
{
    (void)state;
    const __int128 centres[] = {0, FIXNUM_MIN, FIXNUM_MAX, INT64_MIN, INT64_MAX, UINT64_MAX};
    Value edges[COUNT_OF(centres) * 5];
    for (size_t index = 0; index < COUNT_OF(edges); index++) {
        edges[index] = integer_from_wide(centres[index / 5] + (int)(index % 5) - 2);
    }
    for (size_t top = 0; top < COUNT_OF(edges); top++) {
        for (size_t bottom = 0; bottom < COUNT_OF(edges); bottom++) {
            if (edges[bottom] != ZERO) {
                assert_division_identities(edges[top], edges[bottom]);
            }
        }
    }
    Random random = {3};
    for (int trial = 0; trial < TRIALS; trial++) {
        Value dividend = any_integer(&random);
        assert_division_identities(dividend, any_nonzero_integer(&random));
    }
}

static Value midpoint(double low, double high)
{
    return number_divide(number_add(rational_from_double(low), rational_from_double(high)), TWO);
}

static void exact_to_inexact_rounds_to_nearest_and_ties_to_even(void **state)
{
    (void)state;
    Random random = {4};
    Value hair = number_expt(fixnum_value(3), fixnum_value(-800));
    mpq_t expected;
    mpq_init(expected);
    for (int trial = 0; trial < TRIALS; trial++) {
        double low = any_double(&random);
        double high = nextafter(low, INFINITY);
        mpq_set_d(expected, low);
        assert_same(rational_from_double(low), expected);
        if (isinf(high)) {
            continue;
        }
        Value middle = midpoint(low, high);
        bool low_is_even = fmod(low / (high - low), 2) == 0;
        assert_true(rational_to_double(rational_from_double(low)) == low);
        assert_true(rational_to_double(number_subtract(middle, hair)) == low);
        assert_true(rational_to_double(number_add(middle, hair)) == high);
        assert_true(rational_to_double(middle) == (low_is_even ? low : high));
    }
    mpq_clear(expected);
}

static void comparison_across_exactness_loses_nothing(void **state)
{
    (void)state;
    Random random = {5};
    mpq_t exact, inexact;
    mpq_inits(exact, inexact, NULL);
    for (int trial = 0; trial < TRIALS; trial++) {
        Value rational = any_rational(&random);
        Value nearest = number_to_inexact(rational);
        load(exact, rational);
        mpq_set_d(inexact, as_flonum(nearest));
        assert_int_equal(real_compare(rational, nearest), COMPARE(mpq_cmp(exact, inexact), 0));
        assert_int_equal(real_compare(nearest, rational), COMPARE(mpq_cmp(inexact, exact), 0));
    }
    mpq_clears(exact, inexact, NULL);
}

static void exact_roots_undo_exact_powers(void **state)
{
    (void)state;
    Random random = {6};
    for (int trial = 0; trial < TRIALS / 5; trial++) {
        Value positive = real_abs(number_divide(any_nonzero_integer(&random), fixnum_value(7)));
        Value degree = fixnum_value(2 + (intptr_t)random_below(&random, 6));
        assert_true(number_eqv(
            number_expt(number_expt(positive, degree), number_divide(ONE, degree)), positive));
        Value root = number_from_parts(positive, any_rational(&random));
        Value square = number_multiply(root, root);
        assert_true(number_eqv(number_sqrt(square), root));
        assert_true(number_eqv(number_divide(square, root), root));
    }
}

static void an_irrational_square_root_is_the_nearest_double(void **state)
{
    (void)state;
    Random random = {7};
    int irrational = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        Value square = real_abs(any_rational(&random));
        Value root = number_sqrt(square);
        if (is_flonum(root)) {
            Value below = midpoint(nextafter(as_flonum(root), 0), as_flonum(root));
            Value above = midpoint(as_flonum(root), nextafter(as_flonum(root), INFINITY));
            assert_true(number_less(number_multiply(below, below), square));
            assert_true(number_less(square, number_multiply(above, above)));
            irrational++;
        }
    }
    assert_true(irrational > TRIALS / 2);
}

/* Tries each denominator in turn. The interval is positive. */
static Value simplest_by_search(Value low, Value high)
{
    for (Value bottom = ONE;; bottom = number_add(bottom, ONE)) {
        Value candidate = number_divide(real_round(number_multiply(low, bottom), ROUND_UP), bottom);
        if (!number_less(high, candidate)) {
            return candidate;
        }
    }
}

static void rationalize_finds_what_a_search_finds(void **state)
{
    (void)state;
    Random random = {8};
    for (int trial = 0; trial < TRIALS / 5; trial++) {
        Value low = number_divide(number_add(integer_random(&random, fixnum_value(900)), ONE),
                                  fixnum_value(210));
        Value radius = number_divide(integer_random(&random, fixnum_value(40)), fixnum_value(840));
        Value centre = number_add(low, radius);
        Value expected = simplest_by_search(low, number_add(centre, radius));
        assert_true(number_eqv(real_rationalize(centre, radius), expected));
        assert_true(
            number_eqv(real_rationalize(number_negate(centre), radius), number_negate(expected)));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(integer_operations_agree_with_mpz),
        cmocka_unit_test(rational_operations_agree_with_mpq),
        cmocka_unit_test(the_division_identities_hold_at_the_fixnum_boundary),
        cmocka_unit_test(exact_to_inexact_rounds_to_nearest_and_ties_to_even),
        cmocka_unit_test(comparison_across_exactness_loses_nothing),
        cmocka_unit_test(exact_roots_undo_exact_powers),
        cmocka_unit_test(an_irrational_square_root_is_the_nearest_double),
        cmocka_unit_test(rationalize_finds_what_a_search_finds),
    };
    return RUN_TESTS(tests);
}
