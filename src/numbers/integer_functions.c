/* Common divisors, powers, roots, random integers, and conversion to and from digits. */
#include "base/assertion.h"
#include "numbers/limbs.h"

#include <math.h>

/* Moves a result of GMP's into the heap. The draft is started beforehand, so that no failure can
 * come between making the result and clearing it. */
static Value take_result(LimbDraft *draft, mpz_ptr result)
{
    size_t size = mpz_size(result);
    memcpy(draft->limbs, mpz_limbs_read(result), size * sizeof(mp_limb_t));
    mpz_clear(result);
    return draft_finish(draft, size, false);
}

static Value gcd_of_limbs(const Limbs *longer, const Limbs *shorter)
{
    if (shorter->size == 1) {
        mp_limb_t divisor = mpn_gcd_1(longer->start, longer->size, shorter->start[0]);
        return divisor <= FIXNUM_MAX ? fixnum_value((intptr_t)divisor) : integer_from_wide(divisor);
    }
    LimbDraft draft;
    draft_start(&draft, (size_t)shorter->size);
    limbs_reserve((size_t)(longer->size + shorter->size));
    mpz_t first, second, result;
    mpz_init(result);
    mpz_gcd(result, limbs_as_mpz(longer, first), limbs_as_mpz(shorter, second));
    return take_result(&draft, result);
}

Value integer_gcd(Value left, Value right)
{
    if (left == ZERO || right == ZERO) {
        return integer_abs(left == ZERO ? right : left);
    }
    if (left == ONE || right == ONE) {
        return ONE;
    }
    Limbs first, second;
    limbs_view(&first, left);
    limbs_view(&second, right);
    return first.size >= second.size ? gcd_of_limbs(&first, &second)
                                     : gcd_of_limbs(&second, &first);
}

Value integer_lcm(Value left, Value right)
{
    if (left == ZERO || right == ZERO) {
        return ZERO;
    }
    return integer_abs(integer_multiply(left, integer_quotient(right, integer_gcd(left, right))));
}

/* The exponent is positive. */
static Value power_by_squaring(Value base, uint64_t exponent)
{
    Value power = base;
    for (int bit = 62 - __builtin_clzl(exponent); bit >= 0; bit--) {
        power = integer_multiply(power, power);
        if ((exponent >> bit & 1) != 0) {
            power = integer_multiply(power, base);
        }
    }
    return power;
}

Value integer_power(Value base, Value exponent)
{
    ASSERT(integer_sign(exponent) >= 0);
    if (exponent == ZERO) {
        return ONE;
    }
    if (integer_bit_length(base) <= 1) {
        return integer_is_odd(exponent) ? base : integer_abs(base);
    }
    if (!is_fixnum(exponent)) {
        integer_reserve(INFINITY);
    }
    uint64_t times = (uint64_t)as_fixnum(exponent);
    if (base == TWO) {
        return integer_shift_left(ONE, times);
    }
    if (times > GMP_NUMB_BITS || !is_fixnum(base)) {
        double bits_in_base = is_fixnum(base) ? log2(fabs((double)as_fixnum(base)))
                                              : (double)integer_bit_length(base);
        integer_reserve(bits_in_base * (double)times);
    }
    return power_by_squaring(base, times);
}

Value integer_root(Value integer, uint64_t degree, bool *is_exact_root)
{
    ASSERT(integer_sign(integer) >= 0);
    uint64_t bits = (uint64_t)integer_bit_length(integer);
    if (bits <= degree) {
        *is_exact_root = bits <= 1;
        return bits == 0 ? ZERO : ONE;
    }
    Limbs view;
    limbs_view(&view, integer);
    LimbDraft draft;
    draft_start(&draft, (size_t)view.size / degree + 1);
    limbs_reserve((size_t)view.size);
    mpz_t radicand, result;
    mpz_init(result);
    *is_exact_root = mpz_root(result, limbs_as_mpz(&view, radicand), degree) != 0;
    return take_result(&draft, result);
}

Value integer_random(Random *random, Value bound)
{
    ASSERT(integer_sign(bound) > 0);
    if (is_fixnum(bound)) {
        return fixnum_value((intptr_t)random_below(random, (uint64_t)as_fixnum(bound)));
    }
    Limbs view;
    limbs_view(&view, bound);
    LimbDraft draft;
    mp_limb_t *limbs = draft_start(&draft, (size_t)view.size);
    do {
        for (mp_size_t index = 0; index < view.size; index++) {
            limbs[index] = random_next(random);
        }
        limbs[view.size - 1] >>= __builtin_clzl(view.start[view.size - 1]);
    } while (mpn_cmp(limbs, view.start, view.size) >= 0);
    return draft_finish(&draft, draft.capacity, false);
}

Value integer_from_digits(const unsigned char *digits, size_t count, int radix)
{
    size_t bits_in_digit = (size_t)(32 - __builtin_clz((unsigned)radix - 1));
    if (count * bits_in_digit < GMP_NUMB_BITS) {
        int64_t small = 0;
        for (size_t index = 0; index < count; index++) {
            small = small * radix + digits[index];
        }
        return integer_value(small);
    }
    LimbDraft draft;
    draft_start(&draft, count * bits_in_digit / GMP_NUMB_BITS + 2);
    limbs_reserve(draft.capacity);
    return draft_finish(&draft, (size_t)mpn_set_str(draft.limbs, digits, count, radix), false);
}

static void print_limb(mp_limb_t limb, unsigned radix, Text *out)
{
    char digits[GMP_NUMB_BITS];
    size_t start = sizeof digits;
    do {
        /* Dividing by a constant is several times faster. */
        mp_limb_t rest = radix == 10 ? limb / 10 : limb / radix;
        digits[--start] = "0123456789abcdefghijklmnopqrstuvwxyz"[limb - rest * radix];
        limb = rest;
    } while (limb != 0);
    text_append_bytes(out, digits + start, sizeof digits - start);
}

void integer_print(Value integer, int radix, Text *out)
{
    Limbs view;
    limbs_view(&view, integer);
    if (view.is_negative) {
        text_append_byte(out, '-');
    }
    if (view.size <= 1) {
        print_limb(view.start[0], (unsigned)radix, out);
        return;
    }
    mpz_t storage;
    mpz_srcptr magnitude = limbs_as_mpz(&view, storage);
    char *digits = allocate_atomic(mpz_sizeinbase(magnitude, radix) + 2);
    limbs_reserve((size_t)view.size);
    text_append(out, mpz_get_str(digits, radix, magnitude));
}
