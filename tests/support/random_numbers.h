/* Seeded numbers for property tests, crowded around the places where representations change. */
#pragma once

#include "base/random.h"
#include "semantics/value.h"

Value any_integer(Random *random);
Value any_nonzero_integer(Random *random);
Value any_rational(Random *random);
/* Finite, and of any sign and size. */
double any_double(Random *random);
/* Of every kind, infinities and NaN included. */
Value any_number(Random *random);

const char *numeral_of(Value number, int radix);
Value number_of(const char *numeral);
