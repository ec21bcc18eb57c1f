/* The five order relations, which numbers, characters and strings each have. */
#pragma once

#include "numbers/number.h"
#include "procedures/arguments.h"

/* Checks the types of both arguments, the left one first. */
typedef Comparison Comparer(const Machine *machine, Value left, Value right);

/* Whether each argument stands in the relation to the next. All are checked, even after a #f. */
static inline __attribute__((always_inline)) Value
relation_holds(const Machine *machine, size_t count, const Value *arguments, Comparer *compare,
               unsigned relation)
{
    if (UNLIKELY(count == 1)) {
        compare(machine, arguments[0], arguments[0]);
    }
    bool holds = true;
    for (size_t index = 1; index < count; index++) {
        holds &= (compare(machine, arguments[index - 1], arguments[index]) & relation) != 0;
    }
    return boolean_value(holds);
}

#define DEFINE_RELATION(function, compare, relation)                                               \
    DEFINE_PRIMITIVE(function)                                                                     \
    {                                                                                              \
        return relation_holds(machine, count, arguments, compare, relation);                       \
    }

/* Defines the functions of <, >, <= and >=. */
#define DEFINE_ORDER(kind, compare)                                                                \
    DEFINE_RELATION(kind##_increase, compare, LESS)                                                \
    DEFINE_RELATION(kind##_decrease, compare, GREATER)                                             \
    DEFINE_RELATION(kind##_never_decrease, compare, LESS | EQUAL)                                  \
    DEFINE_RELATION(kind##_never_increase, compare, GREATER | EQUAL)

/* Their entries in a table, named PREFIX<SUFFIX and so on. */
#define ORDER_PRIMITIVES(prefix, suffix, effect, kind)                                             \
    PRIMITIVE(prefix "<" suffix, 1, ANY_NUMBER, effect, kind##_increase),                          \
        PRIMITIVE(prefix ">" suffix, 1, ANY_NUMBER, effect, kind##_decrease),                      \
        PRIMITIVE(prefix "<=" suffix, 1, ANY_NUMBER, effect, kind##_never_decrease),               \
        PRIMITIVE(prefix ">=" suffix, 1, ANY_NUMBER, effect, kind##_never_increase)
