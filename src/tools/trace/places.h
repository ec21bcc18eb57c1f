/* Lines and columns of expressions. Finding one takes a scan of the source, and a trace asks for the
 * same few again and again. A zeroed Places is empty. */
#pragma once

#include "base/table.h"
#include "semantics/syntax.h"

typedef struct Places {
    Table positions;
} Places;

/* The expression must have a source. */
static inline Position cached_position(Places *places, const Exp *exp)
{
    Position *known = table_get(&places->positions, exp);
    if (known == NULL) {
        known = allocate(sizeof *known);
        *known = span_position(exp->span);
        table_put(&places->positions, exp, known);
    }
    return *known;
}
