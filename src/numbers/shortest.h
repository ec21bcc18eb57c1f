/* The shortest decimal that reads back as a given double, as 6.2.6 asks of number->string. */
#pragma once

#include <stdint.h>

/* digits × 10^exponent. The digits do not end in 0. */
typedef struct Decimal {
    uint64_t digits;
    int exponent;
} Decimal;

/* The double is positive and finite. Of equally short decimals, it gives the nearest. */
Decimal shortest_decimal(double real);
