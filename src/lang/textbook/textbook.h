/* What the Language records of the three textbook languages share. */
#pragma once

#include "interpreter/language.h"

/* (%textbook-fault message) is an error as a value, which remembers where the program was.
 * (%textbook-raise fault) ends the run with that place and message. */
extern const Primitive textbook_primitives[];

/* Fails with STATUS_USAGE on an option that the language cannot honour. It has the scope rules up to
 * `last_scope`. */
void check_textbook_options(const Options *options, const Language *language, ScopeRule last_scope,
                            bool has_translations);
