/* The tokens of R5RS 7.1.1, for reader.c. A lexer takes from its port no more than it must, so that
 * `read` leaves the next character there and does not wait on a terminal. */
#pragma once

#include "base/failure.h"
#include "datum/port.h"
#include "semantics/store.h"

typedef enum TokenKind {
    TOKEN_END,
    TOKEN_ATOM,
    TOKEN_OPEN,
    TOKEN_OPEN_VECTOR,
    TOKEN_CLOSE,
    TOKEN_DOT,
    TOKEN_ABBREVIATION, /* ' ` , ,@ */
    TOKEN_DATUM_COMMENT,
} TokenKind;

/* Bytes [start, end) of the port's text. */
typedef struct Token {
    TokenKind kind;
    size_t start;
    size_t end;
    Value value; /* of an atom; the keyword of an abbreviation */
} Token;

typedef struct Lexer {
    Port *port;
    const Source *source; /* the program that the port delivers, or NULL for data */
    Store *store;         /* for the locations of data, or NULL for a program */
    bool is_case_sensitive;
    bool has_begun;       /* a token has been read, so it is too late for a header */
    bool may_have_folded; /* the last word */
    bool ended_early;     /* it failed only because the text ended */
    Span case_header;     /* the header that made it case-sensitive, if one did */
    Text spelling;
} Lexer;

Token next_token(Lexer *lexer);

/* Fails with STATUS_SYNTAX. A fault in a program is placed at the token. One in data is placed at
 * the running call, and its message says where in the data it is. The hint may be NULL. */
noreturn void fail_at(const Lexer *lexer, Token token, const char *message, const char *hint);

/* The token's text, cut short if it is long. */
const char *token_text(const Lexer *lexer, Token token);
/* "line 3, column 7" */
const char *token_place(const Lexer *lexer, Token token);
