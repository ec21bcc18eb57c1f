/* permute and unpermute (R5RS 7.2.4), which the report leaves to the implementation. */
#pragma once

#include "semantics/domains.h"

/* Element i is the position in the call, 0 being the operator, of the part that is evaluated i-th.
 * NULL is the order in which they are written. */
typedef const uint32_t *Permutation;

/* Asked anew at each evaluation of a call, as section 4.1.3 allows. A NULL Order is left to right. */
typedef struct Order {
    Permutation (*choose)(struct Order *self, const CallExp *call);
} Order;

Order *order_right_to_left(void);
Order *order_random(uint64_t seed);

Exps permute(Exps exps, Permutation permutation);
Values unpermute(Values epsilons, Permutation permutation);
