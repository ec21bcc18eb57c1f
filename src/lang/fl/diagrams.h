/* Pictures of an FLK term in which bound variables have no names (section 6.3.3). */
#pragma once

#include "lang/fl/term.h"

/* Appends the abstract syntax DAG, in Graphviz's dot language. */
void fl_draw_dag(const Term *term, Text *out);

/* Appends the Stoy diagram: the term with a dot for each declaration and each bound reference, and
 * under it a wire that joins the dots of each variable. */
void fl_draw_stoy(const Term *term, Text *out);
