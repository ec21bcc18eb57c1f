/* R5RS 4.2.6 does not say whether a quasiquotation copies a list that it splices at its end, or a
 * part of its template that has no comma. A plain run copies neither. The other answer makes a
 * difference only if such an object is later changed, or is found to be eq? to itself. */
#pragma once

#include "tools/explore/steering/steering.h"

/* Whether this evaluation copies the list, which is the value of `spliced`. */
bool copies_spliced_list(Steering *steering, Value list, const Exp *spliced);

/* What is known of a part with no comma. It starts zeroed. */
typedef enum Rebuilding {
    REBUILDING_UNKNOWN,
    REBUILDING_NONE,
    REBUILDING_CONSTANT, /* each evaluation gives a constant, which may still be shared */
    REBUILDING_FRESH,
} Rebuilding;

/* Its value in this evaluation. */
Value literal_part(Steering *steering, const ConstantExp *literal, Rebuilding *rebuilding);

/* The object is about to be changed, or has been compared with itself. */
void notice_sharing(Steering *steering, Value object);
