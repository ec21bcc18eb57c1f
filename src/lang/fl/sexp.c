#include "lang/fl/sexp.h"

#include "base/failure.h"
#include "base/stack.h"
#include "numbers/numeral.h"

#include <utf8proc.h>

#define UNFINISHED "unexpected end of text"

typedef struct SexpReader {
    const Source *source;
    uint32_t at;
    bool is_case_sensitive;
} SexpReader;

/* -1 at the end of the text. */
static int32_t peek(const SexpReader *reader)
{
    int32_t character = -1;
    utf8proc_iterate((const uint8_t *)reader->source->text + reader->at,
                     (utf8proc_ssize_t)(reader->source->length - reader->at), &character);
    return character;
}

static int32_t advance(SexpReader *reader)
{
    int32_t character = peek(reader);
    do {
        reader->at++;
    } while (is_utf8_continuation(reader->source->text[reader->at]));
    return character;
}

static Span span_from(const SexpReader *reader, uint32_t start)
{
    return (Span){reader->source, start, reader->at};
}

static noreturn void fail_unfinished(const SexpReader *reader, uint32_t start, const char *cause)
{
    fail_with(NEW(Diagnostic, .status = STATUS_SYNTAX, .phrase = UNFINISHED,
                  .message = format_text(UNFINISHED ": %s", cause),
                  .span = {reader->source, start, start + 1}));
}

static bool is_one_of(int32_t character, const char *characters)
{
    return character > 0 && character < 0x80 && strchr(characters, character) != NULL;
}

static bool is_blank(int32_t character)
{
    const int32_t zero_width_space = 0x200B;
    const int32_t byte_order_mark = 0xFEFF;
    utf8proc_category_t category = utf8proc_category(character);
    return is_one_of(character, "\t\n\v\f\r") || character == zero_width_space ||
           character == byte_order_mark ||
           (category >= UTF8PROC_CATEGORY_ZS && category <= UTF8PROC_CATEGORY_ZP);
}

static void skip_line(SexpReader *reader)
{
    while (peek(reader) >= 0 && advance(reader) != '\n') {
    }
}

/* Braces nest, so that commented code can be commented out. */
static void skip_braces(SexpReader *reader)
{
    uint32_t start = reader->at;
    size_t depth = 0;
    do {
        if (peek(reader) < 0) {
            fail_unfinished(reader, start, "this comment is never closed");
        }
        int32_t character = advance(reader);
        depth += character == '{';
        depth -= character == '}';
    } while (depth > 0);
}

/* Moves to the next token, and returns its first character. */
static int32_t next_token(SexpReader *reader)
{
    for (;;) {
        int32_t character = peek(reader);
        if (character == ';') {
            skip_line(reader);
        } else if (character == '{') {
            skip_braces(reader);
        } else if (character >= 0 && is_blank(character)) {
            advance(reader);
        } else {
            return character;
        }
    }
}

static noreturn void fail_at_character(SexpReader *reader)
{
    uint32_t start = reader->at;
    int32_t character = advance(reader);
    Span span = span_from(reader, start);
    if (character == '"') {
        fail(STATUS_SYNTAX, span, "FL has no strings; write a symbol, such as 'name");
    }
    if (is_one_of(character, ")]}`")) {
        fail(STATUS_SYNTAX, span, "unexpected %c", character);
    }
    fail(STATUS_SYNTAX, span, "unexpected character U+%04X%s", (unsigned)character,
         character < 0x2000 ? "" : "; the quotation mark is '");
}

static bool is_constituent(int32_t character)
{
    utf8proc_category_t category = utf8proc_category(character);
    return character >= 0 && !is_blank(character) && !is_one_of(character, "()[]{};'`\"") &&
           category != UTF8PROC_CATEGORY_CC && category != UTF8PROC_CATEGORY_PI &&
           category != UTF8PROC_CATEGORY_PF;
}

static bool spells_integer(const char *token)
{
    const char *digits = token + (*token == '-' || *token == '+');
    return *digits != '\0' && digits[strspn(digits, "0123456789")] == '\0';
}

static Value hash_literal(const char *token, Span span)
{
    if (token[1] == '\0' || token[2] != '\0' || strchr("tTfFuU", token[1]) == NULL) {
        fail(STATUS_SYNTAX, span, "unknown literal %s; FL has #t, #f and #u",
             span_excerpt(span, 40));
    }
    return is_one_of(token[1], "uU") ? NULL_VALUE : boolean_value(is_one_of(token[1], "tT"));
}

static const Sexp *read_atom(SexpReader *reader)
{
    uint32_t start = reader->at;
    Text token = {0};
    while (is_constituent(peek(reader))) {
        int32_t character = advance(reader);
        text_append_character(
            &token,
            (uint32_t)(reader->is_case_sensitive ? character : utf8proc_tolower(character)));
    }
    if (token.bytes == NULL) {
        fail_at_character(reader);
    }
    Span span = span_from(reader, start);
    if (token.bytes[0] == '#') {
        return NEW(Sexp, span, hash_literal(token.bytes, span));
    }
    return NEW(Sexp, span,
               spells_integer(token.bytes) ? number_parse(token.bytes, token.length, 10)
                                           : symbol_value(intern(token.bytes)));
}

static const Sexp *read_sexp(SexpReader *reader);

/* SX ::= (SX*) */
static const Sexp *read_list(SexpReader *reader)
{
    uint32_t start = reader->at;
    int32_t closer = advance(reader) == '(' ? ')' : ']';
    Sexp *list = NEW(Sexp, .atom = NO_VALUE);
    for (int32_t next = next_token(reader); next != closer; next = next_token(reader)) {
        if (next < 0) {
            fail_unfinished(reader, start, "this list is never closed");
        }
        ARRAY_PUSH(&list->items, read_sexp(reader));
    }
    advance(reader);
    list->span = span_from(reader, start);
    return list;
}

/* 'SX is (quote SX). */
static const Sexp *read_quotation(SexpReader *reader)
{
    uint32_t start = reader->at;
    advance(reader);
    Sexp *list = NEW(Sexp, .atom = NO_VALUE);
    ARRAY_PUSH(&list->items, NEW(Sexp, span_from(reader, start), symbol_value(intern("quote"))));
    if (next_token(reader) < 0) {
        fail_unfinished(reader, start, "nothing follows this quotation mark");
    }
    ARRAY_PUSH(&list->items, read_sexp(reader));
    list->span = span_from(reader, start);
    return list;
}

static const Sexp *read_sexp(SexpReader *reader)
{
    check_stack(span_from(reader, reader->at));
    switch (peek(reader)) {
    case '(':
    case '[':
        return read_list(reader);
    case '\'':
        return read_quotation(reader);
    default:
        return read_atom(reader);
    }
}

Sexps fl_read(const Source *source, bool is_case_sensitive)
{
    SexpReader reader = {source, 0, is_case_sensitive};
    if (strncmp(source->text, "#!", 2) == 0) {
        skip_line(&reader);
    }
    Sexps sexps = {0};
    while (next_token(&reader) >= 0) {
        ARRAY_PUSH(&sexps, read_sexp(&reader));
    }
    return sexps;
}

const Sexp *fl_read_one(const Source *source, bool is_case_sensitive)
{
    Sexps sexps = fl_read(source, is_case_sensitive);
    if (sexps.count != 1) {
        fail(STATUS_SYNTAX, sexps.count == 0 ? (Span){source, 0, 0} : sexps.items[1]->span,
             "expected one s-expression, and found %zu", sexps.count);
    }
    return sexps.items[0];
}

static void read_and_discard(void *source)
{
    fl_read(source, true);
}

bool fl_text_is_complete(const Source *source)
{
    const Diagnostic *failure = attempt(read_and_discard, (void *)source);
    return failure == NULL || failure->phrase == NULL || strcmp(failure->phrase, UNFINISHED) != 0;
}

bool sexp_is_word(const Sexp *sexp, const char *word)
{
    return is_symbol(sexp->atom) && strcmp(as_symbol(sexp->atom)->name, word) == 0;
}

bool sexp_has_tag(const Sexp *sexp, const char *word)
{
    return sexp->items.count > 0 && sexp_is_word(sexp->items.items[0], word);
}
