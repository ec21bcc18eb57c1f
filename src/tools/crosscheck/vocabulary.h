/* The procedures, names and constants that a line for a model may use. */
#pragma once

#include "interpreter/interpreter.h"

/* How a line says what the model has no procedure for. Any member but the name may be NULL. */
typedef struct Rendering {
    const char *name; /* of a procedure of the library */
    /* A call becomes nested calls with two operands, which start from this if it has fewer. */
    const char *unit;
    /* A closed core expression. Only what derived forms expand to has one, and it is not for
     * programs to call by name. */
    const char *stand_in;
    /* With this phrase, the line may go wrong where the program does something else. */
    const char *unfaithful_phrase;
} Rendering;

Rendering rendering_of(const Symbol *name);

/* The model has the procedures of an interpreter under --core. This tells whether the value is one
 * that refuses so many arguments there, and takes them without --core. */
bool takes_more_in_library(Interpreter *core, Value procedure, size_t count);

/* Whether every reader takes the symbol's name, as it stands, for that symbol. */
bool is_plain_symbol(const Symbol *symbol);

/* The first part of a constant that the model cannot represent, or NO_VALUE. */
Value unsupported_part(Value constant, bool protocol_only, Span span);
