/* Writes the derivation that `denote step` shows. */
#pragma once

#include "interpreter/interpreter.h"
#include "lang/textbook/strict/term.h"

/* Returns the value that it ends in. Fails with STATUS_WRONG, at the phrase to blame, after writing
 * "stuck"; and with STATUS_INCOMPLETE when the steps exceed the fuel. */
const Sfl *sfl_write_derivation(Interpreter *interpreter, const Sfl *program, bool with_proof);
