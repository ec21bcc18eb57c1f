/* The block language's valuation functions, as a translation to the core. The algebras that the
 * translation calls are in prelude/textbook/block.scm. */
#pragma once

#include "lang/block/syntax.h"
#include "lang/interpreter.h"

/* An expression that runs the program and prints its post-store. */
const Exp *block_lower(Interpreter *interpreter, const BlockNode *program);
