/* What to say about a name that is not defined. */
#pragma once

#include "base/symbol.h"

#include <stdbool.h>

/* For a name that another dialect has, or that only has a meaning inside some form; else NULL. */
const char *advice_on_habit(const Symbol *name);
/* Whether another dialect has it as a keyword. */
bool is_foreign_keyword(const Symbol *name);

/* Finds the candidate that a name is likeliest to be a slip for. */
typedef struct NameSearch {
    const Symbol *name;
    const Symbol *nearest; /* NULL while none is near enough */
    size_t distance;
    size_t rank;
} NameSearch;

/* Between candidates that are equally near, the lower rank wins, and then the alphabet. */
void consider_name(NameSearch *search, const Symbol *candidate, size_t rank);
