/* R5RS 6.3.2, except for cons, car, cdr, set-car! and list, which 7.2.4 defines. */
#include "datum/writer.h"
#include "numbers/integer.h"
#include "procedures/arguments.h"
#include "procedures/equivalence.h"
#include "procedures/list_walk.h"
#include "procedures/procedures.h"
#include "semantics/procedures.h"

DEFINE_PREDICATE(test_pair, is_pair(value))
DEFINE_PREDICATE(test_null, value == NULL_VALUE)
DEFINE_PREDICATE(test_list, walk_to_end(value).rest == NULL_VALUE)

DEFINE_PRIMITIVE(set_cdr)
{
    Value pair = expect(machine, is_pair(arguments[0]), "non-pair", arguments[0]);
    expect_mutable(machine, pair);
    update(&as_pair(pair)->cdr, arguments[1], &machine->store);
    return UNSPECIFIED;
}

/* `taken` is the letters that led from the argument to the part. */
static noreturn __attribute__((cold)) void fail_path(const Machine *machine, Value argument,
                                                     const char *taken, Value part)
{
    const char *remark =
        *taken == '\0' ? NULL
                       : format_text("its c%sr is %s, not a pair", taken, describe_value(part));
    fail_argument_because(machine, "non-pair", argument, remark, NULL);
}

/* The path is the letters between c and r, which apply from the right. */
static inline __attribute__((always_inline)) Value
follow_path(const Machine *machine, Value argument, const char *path, size_t length)
{
    Value part = argument;
#pragma GCC unroll 4
    for (size_t left = length; left > 0; left--) {
        if (UNLIKELY(!is_pair(part))) {
            fail_path(machine, argument, path + left, part);
        }
        part = path[left - 1] == 'a' ? car_of(part) : cdr_of(part);
    }
    return part;
}

#define PATHS_OF_2(X, start) X(start##aa) X(start##ad) X(start##da) X(start##dd)
#define PATHS_OF_3(X, start) PATHS_OF_2(X, start##a) PATHS_OF_2(X, start##d)
#define PATHS(X) PATHS_OF_2(X, ) PATHS_OF_3(X, ) PATHS_OF_3(X, a) PATHS_OF_3(X, d)

#define DEFINE_COMPOSITION(path)                                                                   \
    DEFINE_PRIMITIVE(c##path##r)                                                                   \
    {                                                                                              \
        return follow_path(machine, arguments[0], #path, sizeof #path - 1);                        \
    }
#define COMPOSITION(letters)                                                                       \
    DETAILED_PRIMITIVE("c" #letters "r", 1, 1, READS_PATH, c##letters##r, .path = #letters),

PATHS(DEFINE_COMPOSITION)

static inline void expect_ended(const Machine *machine, const ListWalk *walk, Value whole)
{
    if (UNLIKELY(walk->rest != NULL_VALUE)) {
        fail_list(machine, whole);
    }
}

DEFINE_PRIMITIVE(list_length)
{
    return fixnum_value((intptr_t)expect_list(machine, arguments[0]));
}

DEFINE_PRIMITIVE(append)
{
    Value result = NULL_VALUE;
    Location end = &result;
    for (size_t index = 0; index + 1 < count; index++) {
        ListWalk walk = walk_start(arguments[index]);
        for (; is_pair(walk.rest); walk_advance(&walk)) {
            *end = new_pair(&machine->store, car_of(walk.rest), NULL_VALUE);
            end = &as_pair(*end)->cdr;
        }
        expect_ended(machine, &walk, arguments[index]);
    }
    if (count > 0) {
        *end = arguments[count - 1];
    }
    return result;
}

DEFINE_PRIMITIVE(reverse)
{
    Value result = NULL_VALUE;
    ListWalk walk = walk_start(arguments[0]);
    for (; is_pair(walk.rest); walk_advance(&walk)) {
        result = new_pair(&machine->store, car_of(walk.rest), result);
    }
    expect_ended(machine, &walk, arguments[0]);
    return result;
}

/* For a circular list, a small index that names the same pair as a huge one. */
static size_t index_in_cycle(const ListWalk *finished, Value index)
{
    intptr_t period = 1;
    for (Value pair = cdr_of(finished->mark); pair != finished->mark; pair = cdr_of(pair)) {
        period++;
    }
    Value beyond = integer_subtract(index, fixnum_value((intptr_t)finished->steps));
    return finished->steps + (size_t)as_fixnum(integer_modulo(beyond, fixnum_value(period)));
}

/* What is left after `index` cdrs, or NO_VALUE if the list is too short. */
static Value drop(const Machine *machine, Value rest, Value index)
{
    const size_t huge_index = (size_t)1 << 24;
    size_t steps = expect_count(machine, index);
    if (UNLIKELY(steps > huge_index)) {
        ListWalk walk = walk_to_end(rest);
        if (walk.rest == NO_VALUE && steps > walk.steps) {
            steps = index_in_cycle(&walk, index);
        }
    }
    for (; steps > 0; steps--) {
        if (UNLIKELY(!is_pair(rest))) {
            return NO_VALUE;
        }
        rest = cdr_of(rest);
    }
    return rest;
}

/* The valid indexes go `beyond` places past the last element. */
static noreturn void fail_too_short(const Machine *machine, const Value *arguments, size_t beyond)
{
    if (!is_pair(arguments[0]) && arguments[0] != NULL_VALUE) {
        fail_list(machine, arguments[0]);
    }
    fail_index(machine, arguments[1], 0, walk_to_end(arguments[0]).steps + beyond);
}

DEFINE_PRIMITIVE(list_tail)
{
    Value rest = drop(machine, arguments[0], arguments[1]);
    if (rest == NO_VALUE) {
        fail_too_short(machine, arguments, 1);
    }
    return rest;
}

DEFINE_PRIMITIVE(list_ref)
{
    Value rest = drop(machine, arguments[0], arguments[1]);
    if (!is_pair(rest)) {
        fail_too_short(machine, arguments, 0);
    }
    return car_of(rest);
}

typedef bool Equivalence(Value left, Value right);

static inline bool is_eq(Value left, Value right)
{
    return left == right;
}

/* Most keys are equal only to themselves, and get the fastest search. */
static inline bool needs_only_eq(Value key)
{
    return is_fixnum(key) || is_symbol(key) || tag_of(key) == TAG_IMMEDIATE;
}

static noreturn __attribute__((cold)) void fail_association(const Machine *machine, Value whole,
                                                            Value element)
{
    fail_argument_because(machine, "bad association list", whole,
                          format_text("its element %s is not a pair", describe_value(element)),
                          NULL);
}

/* Gives the matching tail of a list, or the matching element of an association list. */
static inline __attribute__((always_inline)) Value
search(const Machine *machine, const Value *arguments, Equivalence *same, bool is_association)
{
    Value key = arguments[0];
    ListWalk walk = walk_start(arguments[1]);
    for (; is_pair(walk.rest); walk_advance(&walk)) {
        Value element = car_of(walk.rest);
        if (is_association && UNLIKELY(!is_pair(element))) {
            fail_association(machine, arguments[1], element);
        }
        if (same(key, is_association ? car_of(element) : element)) {
            return is_association ? element : walk.rest;
        }
    }
    expect_ended(machine, &walk, arguments[1]);
    return FALSE_VALUE;
}

#define DEFINE_SEARCH(function, same, is_association)                                              \
    DEFINE_PRIMITIVE(function)                                                                     \
    {                                                                                              \
        return search(machine, arguments, same, is_association);                                   \
    }
#define DEFINE_SEARCH_BEYOND_EQ(function, same, is_association, by_eq)                             \
    DEFINE_PRIMITIVE(function)                                                                     \
    {                                                                                              \
        return needs_only_eq(arguments[0]) ? by_eq(machine, count, arguments)                      \
                                           : search(machine, arguments, same, is_association);     \
    }

DEFINE_SEARCH(memq, is_eq, false)
DEFINE_SEARCH_BEYOND_EQ(memv, is_eqv, false, memq)
DEFINE_SEARCH_BEYOND_EQ(member, is_equal, false, memq)
DEFINE_SEARCH(assq, is_eq, true)
DEFINE_SEARCH_BEYOND_EQ(assv, is_eqv, true, assq)
DEFINE_SEARCH_BEYOND_EQ(assoc, is_equal, true, assq)

const Primitive list_primitives[] = {
    PRIMITIVE("pair?", 1, 1, NONE, test_pair),
    DETAILED_PRIMITIVE("set-cdr!", 2, 2, WRITES, set_cdr, .stores_from = 2),
    PRIMITIVE("null?", 1, 1, NONE, test_null),
    DETAILED_PRIMITIVE("list?", 1, 1, READS_SPINES, test_list),
    DETAILED_PRIMITIVE("length", 1, 1, READS_SPINES, list_length),
    DETAILED_PRIMITIVE("append", 0, ANY_NUMBER, READS_LISTS_BUT_LAST, append),
    DETAILED_PRIMITIVE("reverse", 1, 1, READS_LISTS, reverse),
    DETAILED_PRIMITIVE("list-tail", 2, 2, READS_LIST_TO_INDEX, list_tail),
    DETAILED_PRIMITIVE("list-ref", 2, 2, READS_LIST_TO_INDEX, list_ref),
    DETAILED_PRIMITIVE("memq", 2, 2, SEARCHES_ELEMENTS, memq, .is_finest = true),
    DETAILED_PRIMITIVE("memv", 2, 2, SEARCHES_ELEMENTS, memv),
    DETAILED_PRIMITIVE("member", 2, 2, SEARCHES_ELEMENTS, member, .is_deep = true),
    DETAILED_PRIMITIVE("assq", 2, 2, SEARCHES_KEYS, assq, .is_finest = true),
    DETAILED_PRIMITIVE("assv", 2, 2, SEARCHES_KEYS, assv),
    DETAILED_PRIMITIVE("assoc", 2, 2, SEARCHES_KEYS, assoc, .is_deep = true),
    PATHS(COMPOSITION) /* caar to cddddr */
    {.name = NULL},
};
