/* The reals that round to a double form an interval. It is scaled, with exact arithmetic, until it
 * holds dozens of integers that fit in a word. Then digits are dropped while any integer remains. */
#include "numbers/shortest.h"

#include "numbers/integer.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

enum {
    FRACTION_BITS = DBL_MANT_DIG - 1,
    LEAST_EXPONENT = DBL_MIN_EXP - DBL_MANT_DIG,
    FIVES_IN_A_WORD = 27,
};

/* The factor 2^twos × 5^fives. */
typedef struct Scale {
    int twos;
    int fives;
    uint64_t small_power; /* 5^fives if that is an integer that fits, and otherwise 0 */
    Value power;          /* otherwise 5^|fives| */
} Scale;

typedef struct Floor {
    uint64_t whole;
    bool is_exact;
} Floor;

static Scale make_scale(int twos, int fives)
{
    Scale scale = {twos, fives};
    if (fives < 0 || fives > FIVES_IN_A_WORD) {
        scale.power = integer_power(fixnum_value(5), fixnum_value(abs(fives)));
        return scale;
    }
    scale.small_power = 1;
    for (int count = 0; count < fives; count++) {
        scale.small_power *= 5;
    }
    return scale;
}

static Floor scale_with_bignums(uint64_t number, const Scale *scale)
{
    Value top = fixnum_value((intptr_t)number);
    Division scaled = scale->fives < 0 ? integer_divide_shifted(top, scale->power, scale->twos)
                                       : integer_divide_shifted(integer_multiply(top, scale->power),
                                                                ONE, scale->twos);
    /* The quotient fits in a word, but perhaps not in a fixnum. */
    Division parts = integer_divide(scaled.quotient, fixnum_value(16));
    return (Floor){(uint64_t)as_fixnum(parts.quotient) * 16 + (uint64_t)as_fixnum(parts.remainder),
                   scaled.remainder == ZERO};
}

static Floor apply_scale(uint64_t number, const Scale *scale)
{
    if (scale->small_power == 0) {
        return scale_with_bignums(number, scale);
    }
    unsigned __int128 product = (unsigned __int128)number * scale->small_power;
    if (scale->twos >= 0) {
        return (Floor){(uint64_t)(product << scale->twos), true};
    }
    unsigned __int128 whole = product >> -scale->twos;
    return (Floor){(uint64_t)whole, whole << -scale->twos == product};
}

/* The integers in [low, high] read back as the double, whose own value is `middle`. */
static Decimal shortest_between(uint64_t low, Floor middle, uint64_t high, int exponent)
{
    uint64_t unit = 1;
    while ((low + 9) / 10 <= high / 10) {
        low = (low + 9) / 10;
        high /= 10;
        unit *= 10;
        exponent++;
    }
    uint64_t digits = middle.whole / unit;
    uint64_t rest = middle.whole % unit;
    digits += rest > unit / 2 || (rest == unit / 2 && (!middle.is_exact || digits % 2 != 0));
    return (Decimal){digits < low ? low : digits > high ? high : digits, exponent};
}

Decimal shortest_decimal(double real)
{
    uint64_t bits = 0;
    memcpy(&bits, &real, sizeof bits);
    uint64_t fraction = bits & (((uint64_t)1 << FRACTION_BITS) - 1);
    int biased = (int)(bits >> FRACTION_BITS);
    uint64_t significand = biased == 0 ? fraction : fraction | (uint64_t)1 << FRACTION_BITS;

    /* The unit, 2^twos, is a quarter of the last place, and is scaled into [10, 100). */
    int twos = LEAST_EXPONENT + (biased == 0 ? 0 : biased - 1) - 2;
    int tens = 1 - (int)floor(twos * log10(2));
    Scale scale = make_scale(twos + tens, tens);

    /* Below a power of two the doubles are twice as dense. A tie reads as the even neighbour. */
    uint64_t reach_below = fraction == 0 && biased > 1 ? 1 : 2;
    bool owns_ends = significand % 2 == 0;
    Floor lower = apply_scale(4 * significand - reach_below, &scale);
    Floor upper = apply_scale(4 * significand + 2, &scale);
    return shortest_between(lower.whole + !(lower.is_exact && owns_ends),
                            apply_scale(4 * significand, &scale),
                            upper.whole - (upper.is_exact && !owns_ends), -tens);
}
