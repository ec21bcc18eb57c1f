/* Walks over data and over code. */
#pragma once

#include "semantics/syntax.h"

/* `owner` is the pair or vector that has the cell. The visitor may change what the cell holds. */
typedef void CellVisitor(void *context, Value owner, Location cell);

/* Visits `root`, whose owner is NO_VALUE, and each cell that it reaches, once and from the left, until
 * it has visited `most`. Returns how many it did. */
size_t each_cell(Location root, size_t most, CellVisitor *visit, void *context);

/* Adds those that stand directly in the expression, from the left. */
void add_subexpressions(ExpList *list, const Exp *exp);
