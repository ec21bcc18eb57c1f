/* The tokenizer of the three textbook languages, and the steps that their parsers are made of.
 * Bad text fails with STATUS_SYNTAX. */
#pragma once

#include "base/array.h"
#include "base/diagnostic.h"
#include "base/source.h"
#include "semantics/value.h"

#include <stdnoreturn.h>

typedef enum LexemeKind {
    LEXEME_FIXED, /* a keyword or a sign */
    LEXEME_NAME,
    LEXEME_QUOTED, /* 'name */
    LEXEME_NUMERAL,
    LEXEME_END,
} LexemeKind;

typedef struct Lexeme {
    LexemeKind kind;
    Span span;
    /* The plain spelling: a keyword in lower case, a sign in ASCII, a quoted name without its quote. */
    const Symbol *text;
} Lexeme;

typedef struct Tokens {
    ARRAY(Lexeme) all; /* the last is TOKEN_END */
    size_t next;
} Tokens;

/* `keywords` ends with NULL. They match in either case, but names keep their case. */
Tokens tokenize(const Source *source, const char *const *keywords);

const Lexeme *peek_token(const Tokens *tokens);
Lexeme take_token(Tokens *tokens);

/* `fixed` is the plain spelling of a keyword or a sign. */
bool next_is(const Tokens *tokens, const char *fixed);
bool accept_token(Tokens *tokens, const char *fixed);
void expect_token(Tokens *tokens, const char *fixed);

const Symbol *expect_name(Tokens *tokens);
Value expect_numeral(Tokens *tokens);
void expect_end(const Tokens *tokens);

/* Fails at the next token, saying that `wanted` should have stood there. */
noreturn void fail_expecting(const Tokens *tokens, const char *wanted);

/* From `start` to the last token taken. */
Span span_since(const Tokens *tokens, Span start);

/* Whether the failure is only that the text stops too soon. */
bool is_unexpected_end(const Diagnostic *failure);
