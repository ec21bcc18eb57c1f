/* The functions of 6.2.5 from exp to angle, on any numbers.
 *
 * They take the report's principal values, and are exact wherever exact arguments have an exact
 * result. An exact argument need not lie in the range of doubles: (log (expt 10 400)) is finite. */
#pragma once

#include "numbers/number.h"

Value number_exp(Value number);
Value number_log(Value number);
Value number_sin(Value number);
Value number_cos(Value number);
Value number_tan(Value number);
Value number_asin(Value number);
Value number_acos(Value number);
Value number_atan(Value number);
/* The angle of the point (x, y). */
Value real_atan2(Value y, Value x);

Value number_sqrt(Value number);
/* If the base is an exact zero, the exponent is zero or has a positive real part. */
Value number_expt(Value base, Value exponent);

/* Both are real. */
Value number_from_polar(Value magnitude, Value angle);
Value number_magnitude(Value number);
Value number_angle(Value number);

/* significand × 2^exponent */
typedef struct Scaled {
    double _Complex significand;
    int64_t exponent; /* even, and zero unless the number is exact and extremely large or small */
} Scaled;

Scaled number_scaled(Value number);
