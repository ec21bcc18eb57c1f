/* Comparison, and the four operations. */
#include "numbers/integer.h"

#include "base/assertion.h"
#include "numbers/limbs.h"

Value integer_from_wide(__int128 integer)
{
    unsigned __int128 magnitude =
        integer < 0 ? -(unsigned __int128)integer : (unsigned __int128)integer;
    LimbDraft draft;
    mp_limb_t *limbs = draft_start(&draft, 2);
    limbs[0] = (mp_limb_t)magnitude;
    limbs[1] = (mp_limb_t)(magnitude >> GMP_NUMB_BITS);
    return draft_finish(&draft, 2, integer < 0);
}

int integer_sign(Value integer)
{
    intptr_t signed_part =
        is_fixnum(integer) ? as_fixnum(integer) : as_bignum(integer)->signed_size;
    return (signed_part > 0) - (signed_part < 0);
}

static int compare_magnitudes(const Limbs *left, const Limbs *right)
{
    if (left->size != right->size) {
        return left->size < right->size ? -1 : 1;
    }
    return mpn_cmp(left->start, right->start, left->size);
}

int integer_compare(Value left, Value right)
{
    if (are_fixnums(left, right)) {
        return (as_fixnum(left) > as_fixnum(right)) - (as_fixnum(left) < as_fixnum(right));
    }
    Limbs first, second;
    limbs_view(&first, left);
    limbs_view(&second, right);
    int order = first.is_negative == second.is_negative ? compare_magnitudes(&first, &second) : 1;
    return first.is_negative ? -order : order;
}

bool integer_is_odd(Value integer)
{
    Limbs view;
    limbs_view(&view, integer);
    return (view.start[0] & 1) != 0;
}

int64_t integer_bit_length(Value integer)
{
    Limbs view;
    limbs_view(&view, integer);
    return view.size == 0 ? 0
                          : view.size * GMP_NUMB_BITS - __builtin_clzl(view.start[view.size - 1]);
}

static Value add_or_subtract(Value left, Value right, bool subtracts)
{
    Limbs first, second;
    limbs_view(&first, left);
    limbs_view(&second, right);
    second.is_negative ^= subtracts;
    bool first_is_larger = compare_magnitudes(&first, &second) >= 0;
    const Limbs *larger = first_is_larger ? &first : &second;
    const Limbs *smaller = first_is_larger ? &second : &first;
    LimbDraft draft;
    mp_limb_t *limbs = draft_start(&draft, (size_t)larger->size + 1);
    limbs[larger->size] =
        first.is_negative == second.is_negative
            ? mpn_add(limbs, larger->start, larger->size, smaller->start, smaller->size)
            : mpn_sub(limbs, larger->start, larger->size, smaller->start, smaller->size);
    return draft_finish(&draft, draft.capacity, larger->is_negative);
}

Value integer_add(Value left, Value right)
{
    return are_fixnums(left, right) ? integer_value(as_fixnum(left) + as_fixnum(right))
                                    : add_or_subtract(left, right, false);
}

Value integer_subtract(Value left, Value right)
{
    return are_fixnums(left, right) ? integer_value(as_fixnum(left) - as_fixnum(right))
                                    : add_or_subtract(left, right, true);
}

Value integer_negate(Value integer)
{
    return integer_subtract(ZERO, integer);
}

Value integer_abs(Value integer)
{
    return integer_sign(integer) < 0 ? integer_negate(integer) : integer;
}

static Value multiply_limbs(const Limbs *longer, const Limbs *shorter)
{
    size_t size = (size_t)(longer->size + shorter->size);
    LimbDraft draft;
    mp_limb_t *limbs = draft_start(&draft, size);
    if (shorter->size == 1) {
        limbs[size - 1] = mpn_mul_1(limbs, longer->start, longer->size, shorter->start[0]);
    } else {
        limbs_reserve_if_long(size);
        if (longer->start == shorter->start) {
            mpn_sqr(limbs, longer->start, longer->size);
        } else {
            mpn_mul(limbs, longer->start, longer->size, shorter->start, shorter->size);
        }
    }
    return draft_finish(&draft, size, longer->is_negative != shorter->is_negative);
}

Value integer_multiply(Value left, Value right)
{
    if (are_fixnums(left, right)) {
        __int128 product = (__int128)as_fixnum(left) * as_fixnum(right);
        return product == (int64_t)product ? integer_value((int64_t)product)
                                           : integer_from_wide(product);
    }
    if (left == ZERO || right == ONE) {
        return left;
    }
    if (right == ZERO || left == ONE) {
        return right;
    }
    Limbs first, second;
    limbs_view(&first, left);
    limbs_view(&second, right);
    return first.size >= second.size ? multiply_limbs(&first, &second)
                                     : multiply_limbs(&second, &first);
}

Value integer_shift_left(Value integer, uint64_t places)
{
    if (integer == ZERO || places == 0) {
        return integer;
    }
    Limbs view;
    limbs_view(&view, integer);
    size_t whole_limbs = places / GMP_NUMB_BITS;
    LimbDraft draft;
    mp_limb_t *limbs = draft_start(&draft, whole_limbs + (size_t)view.size + 1);
    memset(limbs, 0, whole_limbs * sizeof *limbs);
    limbs[draft.capacity - 1] = mpn_mul_1(limbs + whole_limbs, view.start, view.size,
                                          (mp_limb_t)1 << places % GMP_NUMB_BITS);
    return draft_finish(&draft, draft.capacity, view.is_negative);
}

Division integer_divide(Value dividend, Value divisor)
{
    ASSERT(divisor != ZERO);
    if (are_fixnums(dividend, divisor)) {
        /* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): no caller passes zero. */
        return (Division){integer_value(as_fixnum(dividend) / as_fixnum(divisor)),
                          fixnum_value(as_fixnum(dividend) % as_fixnum(divisor))};
    }
    Limbs top, bottom;
    limbs_view(&top, dividend);
    limbs_view(&bottom, divisor);
    if (top.size < bottom.size) {
        return (Division){ZERO, dividend};
    }
    LimbDraft quotient, remainder;
    draft_start(&quotient, (size_t)(top.size - bottom.size + 1));
    draft_start(&remainder, (size_t)bottom.size);
    if (bottom.size > 1) {
        limbs_reserve_if_long((size_t)top.size);
    }
    mpn_tdiv_qr(quotient.limbs, remainder.limbs, 0, top.start, top.size, bottom.start, bottom.size);
    return (Division){
        draft_finish(&quotient, quotient.capacity, top.is_negative != bottom.is_negative),
        draft_finish(&remainder, remainder.capacity, top.is_negative)};
}

Division integer_divide_down(Value dividend, Value divisor)
{
    Division division = integer_divide(dividend, divisor);
    if (integer_sign(division.remainder) == -integer_sign(divisor)) {
        return (Division){integer_subtract(division.quotient, ONE),
                          integer_add(division.remainder, divisor)};
    }
    return division;
}

Division integer_divide_shifted(Value dividend, Value divisor, int64_t shift)
{
    return shift >= 0 ? integer_divide(integer_shift_left(dividend, (uint64_t)shift), divisor)
                      : integer_divide(dividend, integer_shift_left(divisor, (uint64_t)-shift));
}

Value integer_quotient(Value dividend, Value divisor)
{
    return divisor == ONE ? dividend : integer_divide(dividend, divisor).quotient;
}

Value integer_remainder(Value dividend, Value divisor)
{
    ASSERT(divisor != ZERO);
    if (is_fixnum(dividend) || !is_fixnum(divisor)) {
        return integer_divide(dividend, divisor).remainder;
    }
    Limbs top;
    limbs_view(&top, dividend);
    intptr_t rest = (intptr_t)mpn_mod_1(top.start, top.size, (mp_limb_t)labs(as_fixnum(divisor)));
    return fixnum_value(top.is_negative ? -rest : rest);
}

Value integer_modulo(Value dividend, Value divisor)
{
    Value rest = integer_remainder(dividend, divisor);
    return integer_sign(rest) == -integer_sign(divisor) ? integer_add(rest, divisor) : rest;
}
