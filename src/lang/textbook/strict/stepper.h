/* The slides' structural operational semantics, by substitution. It shows derivations, and is a
 * check on the lowering; no program is run by it. */
#pragma once

#include "lang/textbook/strict/term.h"

typedef struct SflStep {
    const Sfl *result; /* NULL if the term is stuck */
    const char *rule;  /* NULL likewise */
    const Sfl *redex;  /* what the rule applied to, or what no rule applies to */
    const Sfl *reduct;
    const Sfl *context; /* E, with [·] in place of the redex */
} SflStep;

/* One step from a term that is not a value. `names` are those of the derivation's first term. */
SflStep sfl_step(SflNames *names, const Sfl *term);
