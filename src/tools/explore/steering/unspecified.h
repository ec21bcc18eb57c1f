/* Each unspecified value gets a number of its own, so that its truth can be chosen when it is first
 * tested and kept from then on. One that turns out to be #f or #t is replaced by that wherever it is
 * met afterwards. */
#pragma once

#include "tools/explore/steering/steering.h"

/* Any value but an unspecified one with no number is itself. */
Value numbered(Steering *steering, Value value);

/* For an Observer. */
void number_new_cells(Observer *self, Location first, size_t count);

/* The time on the clock at which an unspecified value was made. */
static inline uint64_t unspecified_number(Value unspecified)
{
    ASSERT(is_unspecified(unspecified));
    return bits_of(unspecified) >> 16;
}

/* The boolean that the value has turned out to be, or else the value. */
Value as_settled(const Steering *steering, Value value);

/* Likewise for each value, and in place for the first `most` cells that each reaches. */
Values with_booleans(Steering *steering, Values values, size_t most);

/* Whether any value is #f, or #t, which is chosen now if it must be. `test` may be NULL. */
bool settle_false(Steering *steering, Value value, const Exp *test);
bool settle_true(Steering *steering, Value value);

/* Returns the value as settled, for a use that only a boolean's would be known. If it was never
 * tested it is taken to be no boolean, and the other answer matters only if it is tested later. */
Value settle_unseen(Steering *steering, Value value);
