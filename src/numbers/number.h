#pragma once

#include "semantics/number.h"

static inline bool is_exact_integer(Value value)
{
    return is_fixnum(value) || is_object(value, OBJECT_BIGNUM);
}

bool is_integer(Value value);
int integer_sign(Value integer);
