/* What the Language records of the three textbook languages share. */
#pragma once

#include "interpreter/language.h"

extern const Language block_language, applicative_language, strict_language;

/* Fails with STATUS_USAGE on an option that the language cannot honour. It has the scope rules up to
 * `last_scope`. */
void check_textbook_options(const Options *options, const Language *language, ScopeRule last_scope,
                            bool has_translations);
