/* The clauses for calls of the standard procedures on pairs, vectors, strings and characters.
 * Each is applicate f ε* κ, with f's own definition unfolded for the arguments that it accepts. */
#pragma once

#include "fused/run/clause.h"
#include "fused/run/direct.h"
#include "semantics/number.h"
#include "semantics/procedures.h"

CLAUSE(cons)
{
    if (has_free(r, granules_for(sizeof(Pair)))) {
        Pair *pair = take_from_free_list(granules_for(sizeof(Pair)));
        pair->car = B;
        pair->cdr = C;
        result(r, tagged(pair, TAG_PAIR));
    }
}

/* Not inlined, or the last pair would stay in a register of the loop, and so stay alive. */
__attribute__((noinline)) static Value list_of_slots(const Value *first, size_t count)
{
    return list_of_array(first, count);
}

CLAUSE(list)
{
    publish(*r);
    result(r, list_of_slots(&B, (size_t)r->pc->c));
}

CLAUSE(car)
{
    if (LIKELY(is_pair(B))) {
        result(r, car_of(B));
    } else {
        *r = go_wrong_in_procedure(*r, B, NULL);
    }
}

CLAUSE(cdr)
{
    if (LIKELY(is_pair(B))) {
        result(r, cdr_of(B));
    } else {
        *r = go_wrong_in_procedure(*r, B, NULL);
    }
}

/* Takes the cdr `drops` times, and then the car or the cdr. Gives NO_VALUE past the last pair. */
INLINE Value part_of(Value list, int drops, bool takes_car)
{
    for (int drop = 0; drop < drops; drop++) {
        if (UNLIKELY(!is_pair(list))) {
            return NO_VALUE;
        }
        list = cdr_of(list);
    }
    return UNLIKELY(!is_pair(list)) ? NO_VALUE : takes_car ? car_of(list) : cdr_of(list);
}

#define PART_CLAUSE(name, part)                                                                    \
    CLAUSE(name)                                                                                   \
    {                                                                                              \
        Value found = part;                                                                        \
        result(r, LIKELY(found != NO_VALUE) ? found : in_general(r, B, NULL));                     \
    }

PART_CLAUSE(caar, part_of(part_of(B, 0, true), 0, true))
PART_CLAUSE(cdar, part_of(part_of(B, 0, true), 0, false))
PART_CLAUSE(cadr, part_of(B, 1, true))
PART_CLAUSE(cddr, part_of(B, 1, false))
PART_CLAUSE(caddr, part_of(B, 2, true))
PART_CLAUSE(cdddr, part_of(B, 2, false))
PART_CLAUSE(cadddr, part_of(B, 3, true))

INLINE bool is_mutable_with_tag(Value value, Tag tag)
{
    return (bits_of(value) & (TAG_MASK | IMMUTABLE_BIT)) == tag;
}

CLAUSE(set_car)
{
    if (LIKELY(is_mutable_with_tag(B, TAG_PAIR))) {
        as_pair(B)->car = C;
        r->pc++;
    } else {
        *r = go_wrong_in_procedure(*r, B, C);
    }
}

CLAUSE(set_cdr)
{
    if (LIKELY(is_mutable_with_tag(B, TAG_PAIR))) {
        as_pair(B)->cdr = C;
    } else {
        in_general(r, B, C);
    }
    r->pc++;
}

INLINE bool is_index(Value index, size_t length)
{
    return is_fixnum(index) && (size_t)as_fixnum(index) < length;
}

CLAUSE(vector_length)
{
    result(r, LIKELY(is_vector(B)) ? fixnum_value((intptr_t)as_vector(B)->length)
                                   : in_general(r, B, NULL));
}

INLINE Value vector_element(Registers *r, Value vector, Value index)
{
    return LIKELY(is_vector(vector) && is_index(index, as_vector(vector)->length))
               ? as_vector(vector)->elements[as_fixnum(index)]
               : in_general(r, vector, index);
}

CLAUSE(vector_ref)
{
    result(r, vector_element(r, B, C));
}

CLAUSE(vector_ref_k)
{
    result(r, vector_element(r, B, K));
}

CLAUSE(vector_set)
{
    if (LIKELY(is_mutable_with_tag(B, TAG_VECTOR) && is_index(C, as_vector(B)->length))) {
        as_vector(B)->elements[as_fixnum(C)] = A;
    } else {
        apply_unfolded(*r, B, C, A);
    }
    r->pc++;
}

CLAUSE(string_length)
{
    result(r, LIKELY(is_string(B)) ? fixnum_value((intptr_t)as_string(B)->length)
                                   : in_general(r, B, NULL));
}

CLAUSE(string_ref)
{
    result(r, LIKELY(is_string(B) && is_index(C, as_string(B)->length))
                  ? character_value(as_string(B)->characters[as_fixnum(C)])
                  : in_general(r, B, C));
}

CLAUSE(string_set)
{
    if (LIKELY(is_string(B) && as_string(B)->is_mutable && is_index(C, as_string(B)->length) &&
               is_character(A))) {
        as_string(B)->characters[as_fixnum(C)] = as_character(A);
    } else {
        apply_unfolded(*r, B, C, A);
    }
    r->pc++;
}

CLAUSE(char_to_integer)
{
    result(r, LIKELY(is_character(B)) ? fixnum_value(as_character(B)) : in_general(r, B, NULL));
}

INLINE bool are_same_character(Registers *r, Value left, Value right)
{
    return LIKELY(is_character(left) && is_character(right)) ? left == right
                                                             : holds_in_general(r, left, right);
}

INLINE bool are_eqv(Registers *r, Value left, Value right)
{
    if (LIKELY(tag_of(left) != TAG_FLONUM && tag_of(left) != TAG_OBJECT)) {
        return left == right;
    }
    publish(*r);
    return is_eqv(left, right);
}

INLINE bool is_member(Value item, Value list)
{
    while (list != NULL_VALUE && car_of(list) != item) {
        list = cdr_of(list);
    }
    return list != NULL_VALUE;
}

TEST_CLAUSES(same, B == C)
TEST_CLAUSES(same_k, B == K)
TEST_CLAUSES(same_character, are_same_character(r, B, C))
TEST_CLAUSES(same_character_k, are_same_character(r, B, K))
TEST_CLAUSES(eqv, are_eqv(r, B, C))
TEST_CLAUSES(member, is_member(B, K))
TEST_CLAUSES(has_tag, tag_of(B) == bits_of(K))
TEST_CLAUSES(boolean, is_boolean(B))
TEST_CLAUSES(character, is_character(B))
TEST_CLAUSES(string, is_string(B))
