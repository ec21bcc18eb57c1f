#include "support/random_numbers.h"

#include "numbers/number.h"
#include "numbers/numeral.h"

#include <math.h>

Value any_integer(Random *random)
{
    static const uint64_t edges[] = {0,  1,  30, 31, 32,  53,  59,  60,
                                     61, 62, 63, 64, 120, 128, 256, 320};
    Value nudge = fixnum_value((intptr_t)random_below(random, 5) - 2);
    Value magnitude =
        random_below(random, 2) == 0
            ? integer_add(integer_shift_left(ONE, edges[random_below(random, COUNT_OF(edges))]),
                          nudge)
            : integer_random(random, integer_shift_left(ONE, random_below(random, 400)));
    return random_below(random, 2) == 0 ? magnitude : integer_negate(magnitude);
}

Value any_nonzero_integer(Random *random)
{
    Value integer = any_integer(random);
    return integer == ZERO ? ONE : integer;
}

Value any_rational(Random *random)
{
    Value top = any_integer(random);
    return random_below(random, 4) == 0 ? top : number_divide(top, any_nonzero_integer(random));
}

double any_double(Random *random)
{
    uint64_t bits = random_next(random);
    switch (random_below(random, 5)) {
    case 0: /* a power of two, or a neighbour of one */
        bits = (bits >> 52 << 52) + random_below(random, 3) - 1;
        break;
    case 1: /* subnormal */
        bits >>= 12 + random_below(random, 52);
        break;
    case 2: /* a short decimal */
        return (double)(bits >> 44) / pow(10, (double)random_below(random, 20));
    case 3: /* of everyday size */
        return ldexp((double)(int64_t)bits, (int)random_below(random, 120) - 110);
    default:
        break;
    }
    double real = 0;
    memcpy(&real, &bits, sizeof real);
    return isfinite(real) ? real : 0;
}

static Value any_real(Random *random)
{
    static const double specials[] = {0.0, -0.0, INFINITY, -INFINITY, NAN};
    uint64_t kind = random_below(random, 10);
    return kind == 0  ? flonum_value(specials[random_below(random, COUNT_OF(specials))])
           : kind < 5 ? flonum_value(any_double(random))
                      : any_rational(random);
}

Value any_number(Random *random)
{
    Value real = any_real(random);
    return random_below(random, 3) == 0 ? number_from_parts(real, any_real(random)) : real;
}

const char *numeral_of(Value number, int radix)
{
    Text text = {0};
    number_print(number, radix, &text);
    return text_string(&text);
}

Value number_of(const char *numeral)
{
    return number_parse(numeral, strlen(numeral), 10);
}
