/* What the reader says about the commonest mistakes in a text. A hint may be NULL. */
#pragma once

#include "datum/lexer.h"

/* For a token that starts with # and is not R5RS, such as #lang racket or #u8. */
noreturn void fail_foreign_syntax(const Lexer *lexer, Token token);

const char *hint_for_character(uint32_t forbidden);

/* Guesses from the indentation where a bracket is missing, once the text has ended inside the list
 * that `outermost` opens. */
const char *hint_for_unclosed(const Lexer *lexer, Token outermost);
