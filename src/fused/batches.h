/* Top-level forms. Clauses take far more room than expressions, and these seldom run twice. So a long
 * program is compiled a batch at a time, and the clauses of one are garbage when the next begins. */
#pragma once

#include "fused/compile/code.h"

/* As fused_eval. */
CommandCont eval_in_batches(Fused *fused, Exps exps, const ExprCont *kappa);
