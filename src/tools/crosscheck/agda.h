/* The Agda model of src/agda, built on first use and kept in the user's cache.
 * Whatever keeps Agda from doing its job fails with STATUS_CANNOT_OPEN. */
#pragma once

#include "interpreter/options.h"

typedef enum Variant {
    VARIANT_REPORT,
    VARIANT_PUBLISHED,
} Variant;

/* Which of the models. */
typedef struct Edition {
    Dialect dialect;
    Variant variant;
} Edition;

const char *dialect_name(Dialect dialect);
const char *variant_name(Variant variant);
/* Such as "R7RS, published". */
const char *edition_name(Edition edition);
/* The options of `crosscheck` that choose it, each after a space. */
const char *edition_options(Edition edition);

/* The path of the compiled model. Any number of processes may ask at once. */
const char *agda_model_program(Edition edition);

/* Has Agda's type checker check a file of statements about the model. Returns NULL if it accepts
 * them, and otherwise what it says. */
const char *agda_check_proofs(Edition edition, const char *path);
