/* What a row of a table may say about a built-in procedure, beyond the bound that is its Effect.
 * `explore` needs it to tell which operands commute, and what depends on an unspecified value. */
#pragma once

#include "semantics/primitive.h"

enum {
    MANNERS_PER_EFFECT = 32
};

/* Each manner narrows the Effect that heads its group, so a row that gives a manner gives no Effect.
 * The head itself allows all that the Effect does. */
typedef enum Manner {
    MANNER_NONE = EFFECT_NONE * MANNERS_PER_EFFECT,
    MANNER_ADDS,
    MANNER_SUBTRACTS,
    MANNER_TESTS_FOR_FALSE,
    MANNER_TESTS_FOR_BOOLEAN,
    MANNER_COMPARES_IDENTITY,
    MANNER_MAKES_STRING, /* of unspecified characters, unless a second argument fills it */

    MANNER_READS = EFFECT_READS * MANNERS_PER_EFFECT,
    MANNER_COMPARES_CONTENTS,
    MANNER_READS_PATH,           /* the cars and cdrs that `path` leads through */
    MANNER_READS_SPINES,         /* the cdrs of each list */
    MANNER_READS_LISTS,          /* their cars too */
    MANNER_READS_LISTS_BUT_LAST, /* the last argument is shared, and not read */
    MANNER_SPREADS_LAST,         /* as arguments, after those between it and the first */
    MANNER_READS_LIST_TO_INDEX,
    MANNER_READS_CHARACTERS, /* of a string, at an index or between two */
    MANNER_READS_VECTOR_AT_INDEX,
    MANNER_SEARCHES_ELEMENTS, /* of its second argument, for its first */
    MANNER_SEARCHES_KEYS,     /* likewise, in an association list */

    MANNER_WRITES = EFFECT_WRITES * MANNERS_PER_EFFECT, /* in a pair, the cdr */
    MANNER_WRITES_CAR,

    /* A port that is not given is the current one. */
    MANNER_WORLD = EFFECT_WORLD * MANNERS_PER_EFFECT,
    MANNER_PRINTS, /* its first argument, to the port that is its second */
    MANNER_CHANGES_OUTPUT_PORT,
    MANNER_FLUSHES_OUTPUT_PORT,
    MANNER_CHANGES_INPUT_PORT,
    MANNER_INSPECTS_PORT,
    MANNER_GIVES_PORT, /* a current one, which no other operand can change */
    MANNER_DRAWS_AT_RANDOM,
    MANNER_READS_CLOCK,
    MANNER_EVALUATES,

    MANNER_SYSTEM = EFFECT_SYSTEM * MANNERS_PER_EFFECT,
    MANNER_READS_PROCESS, /* what no program can change, such as the command line */
    MANNER_READS_FILES,
    MANNER_CHANGES_FILES,
    MANNER_LOADS,
} Manner;

typedef struct Conduct {
    Manner manner;
    bool is_deep;         /* it looks at all that its arguments reach, as equal? does */
    bool is_finest;       /* it compares as eq? does */
    unsigned stores_from; /* it only keeps the arguments from this one on, counting from 1 */
    bool opens_port;      /* its result is a new port */
    bool gives_arguments; /* those of the command line */
    const char *path;     /* a for car and d for cdr, applied from the right */
} Conduct;

static inline bool manner_compares(Manner manner)
{
    return manner == MANNER_COMPARES_IDENTITY || manner == MANNER_COMPARES_CONTENTS ||
           manner == MANNER_SEARCHES_ELEMENTS || manner == MANNER_SEARCHES_KEYS;
}

#define EFFECT_OF_MANNER(manner) ((Effect)((manner) / MANNERS_PER_EFFECT))

/* A row like PRIMITIVE's, with a manner for the effect. Other members of Conduct may follow. */
#define DETAILED_PRIMITIVE(name, least, most, manner, function, ...)                               \
    {                                                                                              \
        {&primitive_behaviour}, name, least, most, EFFECT_OF_MANNER(MANNER_##manner), function,    \
            &(const Conduct)                                                                       \
        {                                                                                          \
            MANNER_##manner, __VA_ARGS__                                                           \
        }                                                                                          \
    }

/* A Builtin that has no equation to show what it does. */
#define DETAILED_BUILTIN(name, least, most, manner, meaning)                                       \
    {                                                                                              \
        {&builtin_behaviour}, name, least, most, meaning, EQUATION_OTHER, &(const Conduct)         \
        {                                                                                          \
            MANNER_##manner                                                                        \
        }                                                                                          \
    }

/* Of any procedure. One that says nothing of itself may do anything, and so is MANNER_SYSTEM. */
Conduct conduct_of(const Procedure *procedure);
