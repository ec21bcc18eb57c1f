/* The static semantics of Figure 7.3: a program's denotation, simplified as far as it goes without
 * a store. No identifier, environment or tag is left in it. */
#pragma once

#include "base/text.h"
#include "lang/textbook/block/syntax.h"

/* Fails with STATUS_USAGE at the first phrase that is outside the language of Figure 7.2. */
void block_print_residual(const BlockNode *program, Text *out);
