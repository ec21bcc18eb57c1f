/* The Agda model of src/agda, built on first use and kept in the user's cache.
 * Whatever keeps Agda from doing its job fails with STATUS_CANNOT_OPEN. */
#pragma once

#include <stddef.h>

typedef enum Variant {
    VARIANT_REPORT,
    VARIANT_PUBLISHED,
} Variant;

const char *variant_name(Variant variant);

/* The path of the compiled model. Any number of processes may ask at once. */
const char *agda_model_program(Variant variant);

/* Has Agda's type checker check a file of statements about the model. Returns NULL if it accepts
 * them, and otherwise what it says. */
const char *agda_check_proofs(Variant variant, const char *path);
