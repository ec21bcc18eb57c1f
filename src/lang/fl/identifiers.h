/* The identifiers of FLK terms (section 6.3): which are free and which bound, alpha-equivalence,
 * and substitution. */
#pragma once

#include "base/table.h"
#include "lang/fl/term.h"

/* FreeIds and BoundIds of Figure 6.10. Each adds to a table from an identifier to the term in which
 * it first occurs. */
void fl_free_identifiers(const Term *term, Table *found);
void fl_bound_identifiers(const Term *term, Table *found);

/* The identifiers of such a table, in alphabetical order. */
Names fl_sorted_identifiers(const Table *found);

bool fl_alpha_equivalent(const Term *left, const Term *right);

/* [replacement/name]term (Figure 6.13). A bound variable is renamed only if it would capture, and
 * then to the first of v1, v2 ... that the figure allows. */
const Term *fl_substitute(const Term *replacement, const Symbol *name, const Term *term);
