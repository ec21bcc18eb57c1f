/* The procedures, names and constants that a line for a model may use. */
#pragma once

#include "base/source.h"
#include "semantics/value.h"

bool is_model_procedure(const Symbol *name);

/* A closed core expression for a procedure that the model lacks, or NULL. Only what derived forms
 * expand to has one, and it is not for programs to call by name. */
const char *stand_in_for(const Symbol *name);

/* Whether every reader takes the symbol's name, as it stands, for that symbol. */
bool is_plain_symbol(const Symbol *symbol);

/* The first part of a constant that the model cannot represent, or NO_VALUE. */
Value unsupported_part(Value constant, bool protocol_only, Span span);
