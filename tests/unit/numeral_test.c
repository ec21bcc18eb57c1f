/* Seeded properties of numerals. The C library's strtod and printf give the expected answers. */
#include "support/unit.h"

#include "numbers/number.h"
#include "numbers/numeral.h"
#include "numbers/shortest.h"
#include "support/random_numbers.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

enum {
    TRIALS = 20000
};

static void assert_reads_back(Value number, int radix)
{
    const char *numeral = numeral_of(number, radix);
    Value again = number_parse(numeral, strlen(numeral), radix);
    if (again == NO_VALUE || !number_eqv(number, again)) {
        fail_msg("%s does not read back in radix %d", numeral, radix);
    }
    assert_string_equal(numeral_of(again, radix), numeral);
}

static void every_number_reads_back_in_the_four_radixes(void **state)
{
    (void)state;
    static const int radixes[] = {2, 8, 10, 16};
    Random random = {1};
    for (int trial = 0; trial < TRIALS; trial++) {
        assert_reads_back(any_number(&random), radixes[trial % 4]);
    }
}

static void every_exact_rational_reads_back_in_any_radix(void **state)
{
    (void)state;
    Random random = {2};
    for (int trial = 0; trial < TRIALS / 4; trial++) {
        assert_reads_back(any_rational(&random), LEAST_RADIX + trial % (GREATEST_RADIX - 1));
    }
}

static double decimal_value(uint64_t digits, int exponent)
{
    return strtod(format_text("%" PRIu64 "e%d", digits, exponent), NULL);
}

static void assert_shortest_and_nearest(double real)
{
    Decimal decimal = shortest_decimal(real);
    assert_true(strtod(numeral_of(flonum_value(real), 10), NULL) == real);
    assert_true(decimal_value(decimal.digits, decimal.exponent) == real);
    assert_true(decimal_value(decimal.digits / 10, decimal.exponent + 1) != real);
    assert_true(decimal_value(decimal.digits / 10 + 1, decimal.exponent + 1) != real);

    int places = (int)strlen(format_text("%" PRIu64, decimal.digits)) - 1;
    const char *nearest = format_text("%.*e", places, real);
    if (strtod(nearest, NULL) == real) {
        assert_true(number_eqv(
            number_of(format_text("#e%s", nearest)),
            number_of(format_text("#e%" PRIu64 "e%d", decimal.digits, decimal.exponent))));
    }
}

static void a_double_prints_in_the_fewest_and_nearest_digits(void **state)
{
    (void)state;
    for (int exponent = -1074; exponent <= 1023; exponent++) {
        assert_shortest_and_nearest(ldexp(1, exponent));
    }
    Random random = {3};
    for (int trial = 0; trial < TRIALS; trial++) {
        double real = fabs(any_double(&random));
        if (real != 0) {
            assert_shortest_and_nearest(real);
        }
    }
}

static void a_decimal_reads_as_strtod_reads_it(void **state)
{
    (void)state;
    Random random = {4};
    for (int trial = 0; trial < TRIALS; trial++) {
        uint64_t whole = random_next(&random) >> trial % 64;
        uint64_t fraction = random_next(&random) >> trial % 61;
        int exponent = (int)random_below(&random, 700) - 360;
        const char *numeral = format_text("%" PRIu64 ".%" PRIu64 "e%d", whole, fraction, exponent);
        if (as_flonum(number_of(numeral)) != strtod(numeral, NULL)) {
            fail_msg("%s was read as %s", numeral, numeral_of(number_of(numeral), 10));
        }
    }
}

static void scrambled_text_is_refused_or_is_a_number_that_reads_back(void **state)
{
    (void)state;
    static const char *const pieces[] = {"0", "1", "7", "f",  "#",  ".",  "/",  "+",     "-",
                                         "@", "i", "e", "#e", "#i", "#x", "#b", "inf.0", "nan.0"};
    Random random = {5};
    int accepted = 0;
    for (int trial = 0; trial < 5 * TRIALS; trial++) {
        Text text = {0};
        for (int count = 0; count <= trial % 6; count++) {
            text_append(&text, pieces[random_below(&random, COUNT_OF(pieces))]);
        }
        Value number = number_of(text.bytes);
        text_append(&text, "1i");
        Value with_more_after = number_parse(text.bytes, text.length - 2, 10);
        assert_true(number == NO_VALUE ? with_more_after == NO_VALUE
                                       : number_eqv(number, with_more_after));
        if (number != NO_VALUE) {
            assert_reads_back(number, 10);
            accepted++;
        }
    }
    assert_true(accepted > TRIALS / 10);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_number_reads_back_in_the_four_radixes),
        cmocka_unit_test(every_exact_rational_reads_back_in_any_radix),
        cmocka_unit_test(a_double_prints_in_the_fewest_and_nearest_digits),
        cmocka_unit_test(a_decimal_reads_as_strtod_reads_it),
        cmocka_unit_test(scrambled_text_is_refused_or_is_a_number_that_reads_back),
    };
    return RUN_TESTS(tests);
}
