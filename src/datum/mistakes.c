#include "datum/mistakes.h"

#include "base/array.h"

#include <ctype.h>
#include <strings.h>
#include <utf8proc.h>

typedef struct ForeignSyntax {
    const char *prefix;
    const char *hint;
} ForeignSyntax;

static const ForeignSyntax foreign_syntax[] = {
    {"#lang", "a program may start with #lang r5rs, or with no #lang line"},
    {"#reader(lib\"read.ss\"\"wxme\")",
     "DrRacket saved this file with pictures or boxes in it; use File > Save Other > Save "
     "Definitions As Text"},
    {"#reader", "it names a reader of Racket"},
    {"#true", "write #t"},
    {"#false", "write #f"},
    {"#u8", "bytevectors are R7RS; use a vector"},
    {"#vu8", "bytevectors are R6RS; use a vector"},
    {"#hash", "hash tables are Racket; use an association list"},
    {"#rx", "regular expressions are Racket"},
    {"#px", "regular expressions are Racket"},
    {"#:", "keywords are Racket and Guile; use a quoted symbol"},
    {"#'", "syntax objects are R6RS and Racket; write the macro with syntax-rules"},
    {"#`", "syntax objects are R6RS and Racket; write the macro with syntax-rules"},
    {"#!r6rs", "the program is written for R6RS"},
    {"#!fold-case", "it is R7RS; identifiers are folded unless --case-sensitive is given"},
    {"#!no-fold-case", "it is R7RS; use --case-sensitive"},
    {"#!optional", "take optional arguments as a rest list: (lambda (x . rest) ...)"},
    {"#!/", "a #! line must be the first line of the file"},
    {"#<", "procedures, ports and the like are printed this way, and cannot be read back"},
};

void fail_foreign_syntax(const Lexer *lexer, Token token)
{
    const char *text = lexer->port->text->bytes + token.start;
    const char *hint = NULL;
    if (isdigit((unsigned char)text[1])) {
        hint = "datum labels are R7RS; make shared or circular structure with set-cdr!";
    }
    for (size_t index = 0; index < COUNT_OF(foreign_syntax) && hint == NULL; index++) {
        const char *prefix = foreign_syntax[index].prefix;
        if (strncasecmp(text, prefix, strlen(prefix)) == 0) {
            hint = foreign_syntax[index].hint;
        }
    }
    fail_at(lexer, token, format_text("%s is not R5RS", token_text(lexer, token)), hint);
}

const char *hint_for_character(uint32_t forbidden)
{
    if (forbidden == '{' || forbidden == '}') {
        return "R5RS reserves braces; use parentheses";
    }
    if (utf8proc_category((utf8proc_int32_t)forbidden) != UTF8PROC_CATEGORY_CC) {
        return "this is a curly quote, as a word processor makes; type a straight ' or \"";
    }
    return forbidden == 0 ? "this does not seem to be a text file" : NULL;
}

typedef struct OpenList {
    Token bracket;
    size_t column;
    bool may_hang; /* a lambda expression, whose body is often left of its bracket */
} OpenList;

typedef struct Cursor {
    size_t offset;
    size_t column;
    bool is_in_indentation;
} Cursor;

static void move_cursor(Cursor *cursor, const char *text, size_t offset)
{
    enum {
        TAB_WIDTH = 8
    };
    for (; cursor->offset < offset; cursor->offset++) {
        char byte = text[cursor->offset];
        if (byte == '\n') {
            cursor->column = 0;
        } else if (byte == '\t') {
            cursor->column += TAB_WIDTH - cursor->column % TAB_WIDTH;
        } else {
            cursor->column += !is_utf8_continuation(byte);
        }
        cursor->is_in_indentation =
            byte == '\n' || (cursor->is_in_indentation && isblank((unsigned char)byte));
    }
}

static const char *hint_for_suspect(const Lexer *lexer, Token suspect, Token outside)
{
    return format_text("by its indentation, line %zu is outside the list that opens at %s; a "
                       "closing bracket may be missing before it",
                       port_position_of(lexer->port, outside.start).line,
                       token_place(lexer, suspect));
}

/* The suspect is the first list to hold a line that starts no further right than its bracket. */
const char *hint_for_unclosed(const Lexer *lexer, Token outermost)
{
    const Text *text = lexer->port->text;
    Lexer again = {port_reading(NEW(Source, "", text->bytes, text->length)), lexer->source,
                   .has_begun = true};
    again.port->position = outermost.start;
    ARRAY(OpenList) lists = {0};
    Cursor cursor = {0};
    Token token = next_token(&again);
    for (; token.kind != TOKEN_END; token = next_token(&again)) {
        move_cursor(&cursor, text->bytes, token.start);
        if (lists.count > 0) {
            OpenList *list = &ARRAY_LAST(&lists);
            if (token.kind == TOKEN_CLOSE) {
                lists.count--;
            } else if (token.start == list->bracket.end) {
                list->may_hang = token.value == symbol_value(intern("lambda"));
            } else if (cursor.is_in_indentation &&
                       cursor.column <= (list->may_hang ? lists.items[0].column : list->column)) {
                return hint_for_suspect(lexer, list->bracket, token);
            }
        }
        if (token.kind == TOKEN_OPEN || token.kind == TOKEN_OPEN_VECTOR) {
            ARRAY_PUSH(&lists, (OpenList){token, cursor.column});
        }
    }
    if (lists.count < 2) {
        return NULL;
    }
    return format_text("%zu lists are open at the end; the innermost opens at %s", lists.count,
                       token_place(lexer, ARRAY_LAST(&lists).bracket));
}
