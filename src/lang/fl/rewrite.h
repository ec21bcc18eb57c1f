/* The transition relation ⇒ of FLK's operational semantics (Figures 6.14 to 6.16). It is here to
 * show derivations, and to check the lowering: programs run on the core. */
#pragma once

#include "lang/fl/fl_program.h"

/* before ⇒ after, by one rule */
typedef struct Judgement {
    const char *rule;
    const Term *before;
    const Term *after;
} Judgement;

typedef struct Transition {
    /* The axiom, and then the progress rules from the inside out. Empty if the term is stuck. */
    ARRAY(Judgement) proof;
    /* In that case, the error that the valuation functions give, and the term that has it. */
    const char *fault;
    const Term *culprit;
} Transition;

/* The input function IF. */
const Term *fl_initial_configuration(const FlProgram *program, Terms arguments);

/* Whether the term is in ValueExp, as an error form is. */
bool fl_is_final(const Term *term);

/* The term must not be final. */
Transition fl_transition(const Term *term);
