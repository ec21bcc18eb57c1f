/* The predicate equal? of R5RS 6.1. */
#pragma once

#include "semantics/value.h"

/* Whether the values unfold into the same trees, which may be infinite. It always ends, and takes
 * no C stack for deep data. */
bool is_equal(Value left, Value right);

static inline bool strings_are_same(const String *left, const String *right)
{
    return left->length == right->length &&
           memcmp(left->characters, right->characters, left->length * sizeof(uint32_t)) == 0;
}
