/* Integers as GMP sees them: arrays of limbs, least significant first. Only the files that
 * implement integer.h use this.
 *
 * Every lasting integer is in the collected heap, and GMP only ever allocates scratch space that it
 * frees before it returns. Its allocation hooks are left alone, since they belong to the host
 * program. Instead, limbs_reserve proves beforehand that the scratch space can be had. */
#pragma once

#include "base/assertion.h"
#include "numbers/integer.h"

#include <gmp.h>
#include <stdlib.h>

_Static_assert(GMP_NUMB_BITS == 64, "a limb holds the magnitude of any fixnum");

/* Never in the range of a fixnum, and its last limb is not zero. */
typedef struct Bignum {
    Object object;
    int32_t signed_size; /* the number of limbs, negated if the integer is negative */
    mp_limb_t limbs[];
} Bignum;

static inline const Bignum *as_bignum(Value integer)
{
    ASSERT(is_object(integer, OBJECT_BIGNUM));
    const Bignum *bignum = (const Bignum *)as_object(integer);
    ASSERT(bignum->signed_size != 0 && bignum->limbs[abs(bignum->signed_size) - 1] != 0);
    return bignum;
}

/* A view of an integer. It may point into itself, so it is never copied. */
typedef struct Limbs {
    const mp_limb_t *start;
    mp_size_t size; /* 0 for zero */
    bool is_negative;
    mp_limb_t only;
} Limbs;

static inline void limbs_view(Limbs *view, Value integer)
{
    if (is_fixnum(integer)) {
        intptr_t small = as_fixnum(integer);
        *view = (Limbs){&view->only, small != 0, small < 0, (mp_limb_t)labs(small)};
    } else {
        const Bignum *bignum = as_bignum(integer);
        *view = (Limbs){bignum->limbs, abs(bignum->signed_size), bignum->signed_size < 0};
    }
}

/* The magnitude as a read-only mpz, which is not cleared. */
static inline mpz_srcptr limbs_as_mpz(const Limbs *view, mpz_ptr storage)
{
    return mpz_roinit_n(storage, view->start, view->size);
}

/* Room for a result. A short one is worked out on the C stack, as it may prove to be a fixnum. */
typedef struct LimbDraft {
    mp_limb_t *limbs;
    Bignum *bignum; /* NULL while the limbs are `few` */
    size_t capacity;
    mp_limb_t few[4];
} LimbDraft;

/* Returns `capacity` limbs to fill. */
mp_limb_t *draft_start(LimbDraft *draft, size_t capacity);
/* The integer in the first `size` limbs, of which the last may be zeros. */
Value draft_finish(LimbDraft *draft, size_t size, bool is_negative);

enum {
    /* A bound on GMP's scratch space, in limbs for each limb of the operands. */
    SCRATCH_PER_LIMB = 10,
    /* With operands this short, multiplication and division keep their scratch on the C stack. */
    LIMBS_NEEDING_NO_HEAP = 128,
};

/* Fails with "out of memory" unless both the heap's limit and the system leave room for GMP to work
 * on `size` limbs. */
void limbs_reserve(size_t size);

static inline void limbs_reserve_if_long(size_t size)
{
    if (size > LIMBS_NEEDING_NO_HEAP) {
        limbs_reserve(size);
    }
}
