#include "numbers/limbs.h"

#include "base/assertion.h"
#include "base/failure.h"

#include <math.h>
#include <stdlib.h>

/* No integer has more bits than this, however large the heap. */
#define MOST_BITS 0x1p32

static noreturn void fail_too_large(double bits)
{
    const char *message = "out of memory: the number would be astronomically large";
    if (bits < 0x1p60) {
        message = format_text("out of memory: no room to work on a number of about %.0f digits",
                              bits * log10(2));
    }
    fail_with(NEW(Diagnostic, .status = STATUS_WRONG, .phrase = heap_exhausted.phrase,
                  .message = message,
                  .hint = bits > MOST_BITS ? "an exact integer has at most 2^32 bits"
                                           : "--heap=SIZE sets the limit on memory"));
}

static bool heap_has_room(size_t bytes)
{
    return memory_in_use() + bytes <= memory_limit();
}

/* GMP aborts the process if malloc refuses it, so malloc is asked first. */
static bool system_has_room(size_t bytes)
{
    void *volatile trial = malloc(bytes);
    bool succeeded = trial != NULL;
    free(trial);
    return succeeded;
}

void limbs_reserve(size_t size)
{
    size_t bytes = size_of_array(0, size + 1, SCRATCH_PER_LIMB * sizeof(mp_limb_t));
    if (bytes <= memory_limit() && !heap_has_room(bytes)) {
        memory_collect();
    }
    if (!heap_has_room(bytes) || !system_has_room(bytes)) {
        fail_too_large((double)size * GMP_NUMB_BITS);
    }
}

void integer_reserve(double bits)
{
    if (bits > MOST_BITS) {
        fail_too_large(bits);
    }
    limbs_reserve_if_long((size_t)bits / GMP_NUMB_BITS);
}

static Bignum *allocate_bignum(size_t size)
{
    if (UNLIKELY(size > (size_t)MOST_BITS / GMP_NUMB_BITS)) {
        fail_too_large((double)size * GMP_NUMB_BITS);
    }
    /* For a few limbs, the inline allocator saves more than scanning them costs. */
    size_t bytes = sizeof(Bignum) + size * sizeof(mp_limb_t);
    return bytes <= (size_t)2 * GRANULE_BYTES ? allocate(bytes) : allocate_atomic(bytes);
}

mp_limb_t *draft_start(LimbDraft *draft, size_t capacity)
{
    draft->capacity = capacity;
    draft->bignum = capacity <= COUNT_OF(draft->few) ? NULL : allocate_bignum(capacity);
    draft->limbs = draft->bignum == NULL ? draft->few : draft->bignum->limbs;
    return draft->limbs;
}

Value draft_finish(LimbDraft *draft, size_t size, bool is_negative)
{
    ASSERT(size <= draft->capacity);
    const mp_limb_t *limbs = draft->limbs;
    while (size > 0 && limbs[size - 1] == 0) {
        size--;
    }
    if (size == 0) {
        return ZERO;
    }
    if (size == 1 && limbs[0] <= (mp_limb_t)FIXNUM_MAX + is_negative) {
        return fixnum_value(is_negative ? -(intptr_t)limbs[0] : (intptr_t)limbs[0]);
    }
    Bignum *bignum = draft->bignum;
    if (bignum == NULL || size < draft->capacity / 2) {
        bignum = allocate_bignum(size);
        mpn_copyi(bignum->limbs, limbs, (mp_size_t)size);
    }
    bignum->object.kind = OBJECT_BIGNUM;
    bignum->signed_size = is_negative ? -(int32_t)size : (int32_t)size;
    return object_value(&bignum->object);
}
