/* R: numbers. Section 7.2 leaves this domain abstract, and uses only the three operations declared
 * at the end, which src/numbers defines. Small integers and most doubles fit in the Value. */
#pragma once

#include "semantics/value.h"

#define FIXNUM_MAX (INTPTR_MAX >> TAG_BITS)
#define FIXNUM_MIN (-FIXNUM_MAX - 1)

static inline bool is_fixnum(Value value)
{
    return tag_of(value) == TAG_FIXNUM;
}

static inline bool are_fixnums(Value left, Value right)
{
    return ((bits_of(left) | bits_of(right)) & TAG_MASK) == TAG_FIXNUM;
}

/* The integer must lie in [FIXNUM_MIN, FIXNUM_MAX]. An integer in that range is always a fixnum. */
static inline Value fixnum_value(intptr_t integer)
{
    ASSERT(integer >= FIXNUM_MIN && integer <= FIXNUM_MAX);
    return (Value)((uintptr_t)integer << TAG_BITS);
}

static inline intptr_t as_fixnum(Value value)
{
    ASSERT(is_fixnum(value));
    return (intptr_t)value >> TAG_BITS;
}

/* A double tags itself (Melançon, Feeley and Serrano's self-tagging): adding this bias and rotating
 * left by five brings three bits of the exponent to the tag's place. They equal TAG_FLONUM for
 * zero, the infinities and magnitudes from 1e-19 to 1e19. Other doubles are boxed. */
#define FLONUM_BIAS ((uint64_t)(1 + 2 * TAG_FLONUM) << 58)

typedef struct BoxedFlonum {
    Object object;
    double real;
} BoxedFlonum;

/* A Value only if its tag is TAG_FLONUM. */
static inline Value self_tag(double real)
{
    uint64_t bits = 0;
    memcpy(&bits, &real, sizeof bits);
    bits += FLONUM_BIAS;
    return (Value)(bits << 5 | bits >> 59);
}

static inline double self_untag(Value value)
{
    uint64_t bits = (bits_of(value) >> 5 | bits_of(value) << 59) - FLONUM_BIAS;
    double real = 0;
    memcpy(&real, &bits, sizeof real);
    return real;
}

static inline bool is_flonum(Value value)
{
    return tag_of(value) == TAG_FLONUM || is_object(value, OBJECT_FLONUM);
}

static inline Value flonum_value(double real)
{
    Value value = self_tag(real);
    return LIKELY(tag_of(value) == TAG_FLONUM)
               ? value
               : object_value(&NEW(BoxedFlonum, {OBJECT_FLONUM}, real)->object);
}

static inline double as_flonum(Value value)
{
    ASSERT(is_flonum(value));
    return tag_of(value) == TAG_FLONUM ? self_untag(value)
                                       : ((const BoxedFlonum *)as_object(value))->real;
}

static inline bool is_number(Value value)
{
    return is_fixnum(value) || tag_of(value) == TAG_FLONUM ||
           (tag_of(value) == TAG_OBJECT && as_object(value)->kind <= OBJECT_COMPLEX);
}

Value number_add(Value left, Value right);
/* Both must be real. */
bool number_less(Value left, Value right);
/* Numerically equal, and both exact or both inexact (section 6.1). */
bool number_eqv(Value left, Value right);
