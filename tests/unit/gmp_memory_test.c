/* Denote inside a host that has given GMP allocation hooks of its own. */
#include "support/unit.h"

#include "numbers/limbs.h"
#include "support/random_numbers.h"

enum {
    LIMBS = 12000 /* enough for GMP's asymptotically fast algorithms */
};

static size_t bytes_held;
static size_t most_bytes_held;

static void *host_reallocate(void *block, size_t old_size, size_t new_size)
{
    bytes_held += new_size - old_size;
    most_bytes_held = bytes_held > most_bytes_held ? bytes_held : most_bytes_held;
    return realloc(block, new_size);
}

static void *host_allocate(size_t size)
{
    return host_reallocate(NULL, 0, size);
}

static void host_free(void *block, size_t size)
{
    bytes_held -= size;
    free(block);
}

static Value integer_of_limbs(Random *random, size_t size)
{
    return integer_random(random, integer_shift_left(ONE, size * GMP_NUMB_BITS));
}

static void assert_scratch_was_for(size_t limbs)
{
    assert_in_range(most_bytes_held, 1, limbs * SCRATCH_PER_LIMB * sizeof(mp_limb_t));
    assert_int_equal(bytes_held, 0);
    most_bytes_held = 0;
}

static void scratch_space_is_within_the_reserve_and_is_given_back(void **state)
{
    (void)state;
    Random random = {1};
    Value large = integer_of_limbs(&random, LIMBS);
    Value half = integer_of_limbs(&random, LIMBS / 2);
    most_bytes_held = 0;
    integer_multiply(large, half);
    assert_scratch_was_for(LIMBS + LIMBS / 2);
    integer_divide(large, half);
    assert_scratch_was_for(LIMBS);
    integer_gcd(large, half);
    assert_scratch_was_for(LIMBS + LIMBS / 2);
    bool is_exact = false;
    integer_root(large, 3, &is_exact);
    assert_scratch_was_for(LIMBS);
    const char *numeral = numeral_of(large, 10);
    assert_scratch_was_for(LIMBS);
    assert_true(number_eqv(number_of(numeral), large));
    assert_scratch_was_for(LIMBS);
}

static void work_that_skips_the_reserve_allocates_nothing(void **state)
{
    (void)state;
    Random random = {2};
    Value longest = integer_of_limbs(&random, LIMBS_NEEDING_NO_HEAP);
    Value half = integer_of_limbs(&random, LIMBS_NEEDING_NO_HEAP / 2);
    Value large = integer_of_limbs(&random, LIMBS);
    Value small = fixnum_value(1000);
    most_bytes_held = 0;
    integer_multiply(half, half);
    integer_divide(longest, half);
    integer_multiply(large, small);
    integer_divide(large, small);
    integer_gcd(large, small);
    assert_int_equal(most_bytes_held, 0);
}

static void square_for_ever(void *context)
{
    for (Value *number = context;;) {
        *number = integer_multiply(*number, *number);
    }
}

static void running_out_of_room_leaks_nothing(void **state)
{
    (void)state;
    memory_set_limit((size_t)24 << 20);
    most_bytes_held = 0;
    Value number = fixnum_value(3);
    const Diagnostic *failure = attempt(square_for_ever, &number);
    memory_set_limit(0);
    assert_string_equal(failure->phrase, "out of memory");
    assert_in_range(most_bytes_held, 1, (size_t)24 << 20);
    assert_int_equal(bytes_held, 0);
}

int main(void)
{
    mp_set_memory_functions(host_allocate, host_reallocate, host_free);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(scratch_space_is_within_the_reserve_and_is_given_back),
        cmocka_unit_test(work_that_skips_the_reserve_allocates_nothing),
        cmocka_unit_test(running_out_of_room_leaks_nothing),
    };
    return RUN_TESTS(tests);
}
