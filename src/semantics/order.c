#include "semantics/order.h"

#include "base/random.h"

/* permute : Exp* → Exp*   [implementation-dependent] */
Exps permute(Exps exps, Permutation permutation)
{
    if (permutation == NULL) {
        return exps;
    }
    const Exp **permuted = NEW_ARRAY(const Exp *, exps.count);
    for (size_t turn = 0; turn < exps.count; turn++) {
        permuted[turn] = exps.items[permutation[turn]];
    }
    return (Exps){permuted, exps.count, 0};
}

/* unpermute : E* → E*   [inverse of permute] */
Values unpermute(Values epsilons, Permutation permutation)
{
    if (permutation == NULL) {
        return epsilons;
    }
    size_t count = values_count(epsilons);
    Value *as_written = NEW_ARRAY(Value, count);
    for (size_t turn = 0; turn < count; turn++, epsilons = values_rest(epsilons)) {
        as_written[permutation[turn]] = epsilons.first;
    }
    return values_from_array(count, as_written);
}

static Permutation choose_right_to_left(Order *self, const CallExp *call)
{
    (void)self;
    uint32_t count = call->parts.count;
    uint32_t *permutation = NEW_ARRAY(uint32_t, count);
    for (uint32_t turn = 0; turn < count; turn++) {
        permutation[turn] = count - 1 - turn;
    }
    return permutation;
}

Order *order_right_to_left(void)
{
    return NEW(Order, choose_right_to_left);
}

typedef struct RandomOrder {
    Order order;
    Random random;
} RandomOrder;

/* The Fisher-Yates shuffle, inside out. */
static Permutation choose_at_random(Order *self, const CallExp *call)
{
    uint32_t *permutation = NEW_ARRAY(uint32_t, call->parts.count);
    for (uint32_t position = 0; position < call->parts.count; position++) {
        uint64_t turn = random_below(&((RandomOrder *)self)->random, position + 1);
        permutation[position] = permutation[turn];
        permutation[turn] = position;
    }
    return permutation;
}

Order *order_random(uint64_t seed)
{
    return &NEW(RandomOrder, {choose_at_random}, {seed})->order;
}
