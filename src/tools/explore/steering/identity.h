/* Where R5RS 6.1 leaves eq? and eqv? open: numbers and characters under eq?, empty strings and
 * vectors, constants that may be shared, and procedures that may behave alike. Each answer is chosen
 * when it is first needed, and the later ones agree with it. */
#pragma once

#include "semantics/number.h"
#include "tools/explore/steering/steering.h"

/* As eq? if `is_finest`, and otherwise as eqv?. Neither value is unspecified. */
bool are_identical(Steering *steering, Value left, Value right, bool is_finest);

/* Most systems make an object for each inexact number, so that eq? can tell two equal ones apart. */
static inline Value with_identity(Value value)
{
    return tag_of(value) == TAG_FLONUM
               ? object_value(&NEW(BoxedFlonum, {OBJECT_FLONUM}, as_flonum(value))->object)
               : value;
}
