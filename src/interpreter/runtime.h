/* The interface between a language's C and its part of the prelude.
 *
 * Names that start with % are private to Denote. All languages share one namespace, so that what
 * `expand` prints runs as Scheme, and the library refuses a name that is defined twice. C spells a
 * private name only in a row that defines it, or in the table of its runtime's header:
 *
 *   #define BLOCK_NAMES(X) X(NAME_BLOCK_RUN, "%block-run") ...
 *   BLOCK_NAMES(DECLARE_NAME) */
#pragma once

#include "semantics/primitive.h"

typedef struct Runtime {
    const char *const *files;    /* of the prelude, followed by NULL */
    const Primitive *primitives; /* what C gives those files; may be NULL */
    const char *const *needs;    /* the private names that C uses, followed by NULL */
} Runtime;

#define DECLARE_NAME(constant, spelling) static const char constant[] = spelling;
#define LIST_NAME(constant, spelling) constant,

#define RUNTIME_FILES(...) ((const char *const[]){__VA_ARGS__, NULL})
#define RUNTIME_NEEDS(NAMES) ((const char *const[]){NAMES(LIST_NAME) NULL})
