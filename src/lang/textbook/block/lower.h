/* The block language's valuation functions, as a translation to the core. The algebras that the
 * translation calls are in prelude/textbook/block.scm. */
#pragma once

#include "interpreter/interpreter.h"
#include "lang/textbook/block/syntax.h"

/* An expression that runs the program and prints its post-store. */
const Exp *block_lower(Interpreter *interpreter, const BlockNode *program);
