/* Prints the transitions of an FLK term, as section 6.4.2 lays them out. */
#pragma once

#include "datum/port.h"
#include "interpreter/options.h"
#include "lang/fl/term.h"

/* One axiom a line, or with `with_proof` one numbered judgement a line, as in Figure 6.17. It fails
 * with STATUS_WRONG on reaching an error or a stuck term, and STATUS_INCOMPLETE without fuel. */
void fl_print_derivation(const Term *term, bool with_proof, Limit fuel, Port *port);
