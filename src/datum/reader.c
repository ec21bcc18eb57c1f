#include "datum/reader.h"

#include "base/array.h"
#include "datum/lexer.h"
#include "datum/mistakes.h"

/* What is read: a Form from a program, and a Value from a port. */
typedef union Datum {
    const Form *form;
    Value value;
} Datum;

#define NO_DOT SIZE_MAX

/* The text that a gap stands for, at least. */
enum {
    GAP_BYTES = 16384
};

/* A list, vector, abbreviation or datum comment that has begun and not yet ended. */
typedef struct Unfinished {
    Token opener;
    size_t first; /* where its parts start among the reader's */
    size_t dot;   /* where the part after its dot goes, or NO_DOT */
    size_t kept;  /* the part that its next gap would follow */
} Unfinished;

typedef struct PendingGap {
    Gap *gap;
    size_t after; /* the part that it follows */
} PendingGap;

struct Reader {
    Lexer lexer;
    ARRAY(Unfinished) unfinished; /* outermost first */
    ARRAY(Datum) parts;
    ARRAY(PendingGap) gaps; /* in the unfinished lists */
    size_t end_of_last_gap;
    Token previous; /* the whole of the last outermost list, if there was one */
};

/* Making data */

static bool makes_forms(const Reader *reader)
{
    return reader->lexer.source != NULL;
}

static Span span_of(const Reader *reader, size_t start, size_t end)
{
    return (Span){reader->lexer.source, (uint32_t)start, (uint32_t)end};
}

static const Symbol *spelling_of(const Reader *reader, const Symbol *symbol, Token token)
{
    if (reader->lexer.is_case_sensitive) {
        return NULL;
    }
    return token.kind == TOKEN_ATOM && reader->lexer.may_have_folded
               ? intern_bytes(reader->lexer.source->text + token.start, token.end - token.start)
               : symbol;
}

static Datum atom_datum(const Reader *reader, Value value, Token token)
{
    if (!makes_forms(reader)) {
        return (Datum){.value = value};
    }
    Span span = span_of(reader, token.start, token.end);
    return (Datum){is_symbol(value)
                       ? NEW(Form, FORM_SYMBOL, .span = span, .symbol = as_symbol(value),
                             .spelling = spelling_of(reader, as_symbol(value), token))
                       : NEW(Form, FORM_ATOM, .span = span, .atom = value)};
}

/* The car is the part that has just been taken off the reader's. */
static const Form *pair_form(Reader *reader, Span span, const Form *car, const Form *rest)
{
    if (reader->gaps.count == 0 || ARRAY_LAST(&reader->gaps).after != reader->parts.count) {
        return NEW(Form, FORM_PAIR, .span = span, .car = car, .cdr = rest);
    }
    Gap *gap = ARRAY_POP(&reader->gaps).gap;
    gap->rest = rest;
    return NEW(Form, FORM_PAIR, .precedes_gap = true, .span = span, .car = car, .gap = gap);
}

/* Lets go of the latest parts of a list, if they are long enough. A run that has a gap somewhere
 * inside it is kept, so that however lists nest, a walk reads each part of the text once. */
static void leave_gap(Reader *reader, Unfinished *list)
{
    size_t first = list->kept + 1;
    if (first >= reader->parts.count || list->dot != NO_DOT) {
        return;
    }
    Span span = reader->parts.items[first].form->span;
    span.end = ARRAY_LAST(&reader->parts).form->span.end;
    if (span.end - span.start < GAP_BYTES) {
        return;
    }
    if (reader->end_of_last_gap <= span.start) {
        Gap *gap = NEW(Gap, span, reader->parts.count - first, reader->lexer.is_case_sensitive);
        ARRAY_PUSH(&reader->gaps, (PendingGap){gap, list->kept});
        reader->parts.count = first;
        reader->end_of_last_gap = span.end;
    }
    list->kept = reader->parts.count;
}

/* The list of the parts from `first` on, which it takes off the reader's. */
static Datum list_datum(Reader *reader, size_t first, Datum tail, Token whole)
{
    while (reader->parts.count > first) {
        Datum head = ARRAY_POP(&reader->parts);
        if (makes_forms(reader)) {
            size_t start = reader->parts.count == first ? whole.start : head.form->span.start;
            tail.form = pair_form(reader, span_of(reader, start, whole.end), head.form, tail.form);
        } else {
            tail.value = new_pair(reader->lexer.store, head.value, tail.value);
        }
    }
    return tail;
}

/* Likewise. */
static Datum vector_datum(Reader *reader, size_t first, Token whole, Token closer)
{
    if (makes_forms(reader)) {
        Datum list = list_datum(reader, first, atom_datum(reader, NULL_VALUE, closer), whole);
        return (Datum){NEW(Form, FORM_VECTOR, .span = span_of(reader, whole.start, whole.end),
                           .elements = list.form)};
    }
    size_t length = reader->parts.count - first;
    reader->parts.count = first;
    Value vector = new_vector(reader->lexer.store, length, UNSPECIFIED);
    for (size_t index = 0; index < length; index++) {
        as_vector(vector)->elements[index] = reader->parts.items[first + index].value;
    }
    return (Datum){.value = vector};
}

/* Faults */

static bool is_bracketed(const Unfinished *unfinished)
{
    return unfinished->opener.kind == TOKEN_OPEN || unfinished->opener.kind == TOKEN_OPEN_VECTOR;
}

static char last_byte_of(const Reader *reader, Token token)
{
    return reader->lexer.port->text->bytes[token.end - 1];
}

static char closer_of(const Reader *reader, Token opener)
{
    return last_byte_of(reader, opener) == '[' ? ']' : ')';
}

static noreturn void fail_without_datum(const Reader *reader, Token prefix)
{
    fail_at(&reader->lexer, prefix,
            format_text("%s must be followed by a datum", token_text(&reader->lexer, prefix)),
            NULL);
}

static noreturn void fail_at_end(Reader *reader)
{
    Lexer *lexer = &reader->lexer;
    lexer->ended_early = true;
    for (size_t index = 0; index < reader->unfinished.count; index++) {
        Token opener = reader->unfinished.items[index].opener;
        if (is_bracketed(&reader->unfinished.items[index])) {
            fail_at(lexer, opener,
                    format_text("unclosed %s: the text ends before its %c",
                                opener.kind == TOKEN_OPEN ? "list" : "vector",
                                closer_of(reader, opener)),
                    hint_for_unclosed(lexer, opener));
        }
    }
    fail_without_datum(reader, ARRAY_LAST(&reader->unfinished).opener);
}

static noreturn void fail_with_nothing_to_close(const Reader *reader, Token closer)
{
    const Lexer *lexer = &reader->lexer;
    Token previous = reader->previous;
    const char *hint = NULL;
    if (previous.kind == TOKEN_OPEN) {
        hint = format_text("the last list opened at %s, and was closed at %s",
                           token_place(lexer, previous),
                           token_place(lexer, (Token){.start = previous.end - 1}));
    }
    fail_at(lexer, closer,
            format_text("unexpected %c: no list is open", last_byte_of(reader, closer)), hint);
}

/* <datum> → <simple datum> | ( <datum>* ) | ( <datum>+ . <datum> ) | #( <datum>* )
 *         | <abbrev prefix> <datum> */

static void begin(Reader *reader, Token opener)
{
    if (makes_forms(reader) && reader->unfinished.count == NESTING_LIMIT) {
        fail_at(&reader->lexer, opener,
                format_text("nesting is too deep: the limit is %d levels", NESTING_LIMIT), NULL);
    }
    ARRAY_PUSH(&reader->unfinished,
               (Unfinished){opener, reader->parts.count, NO_DOT, reader->parts.count});
    if (opener.kind == TOKEN_ABBREVIATION) {
        ARRAY_PUSH(&reader->parts, atom_datum(reader, opener.value, opener));
    }
}

static void note_dot(Reader *reader, Token dot)
{
    Unfinished *list = reader->unfinished.count == 0 ? NULL : &ARRAY_LAST(&reader->unfinished);
    if (list == NULL || list->opener.kind != TOKEN_OPEN || list->dot != NO_DOT ||
        list->first == reader->parts.count) {
        fail_at(&reader->lexer, dot, "misplaced dot",
                "a dot stands only before the last datum of a list, as in (a b . c)");
    }
    list->dot = reader->parts.count;
}

/* Ends the innermost list or vector, and widens the token to the whole of it. */
static Datum end_brackets(Reader *reader, Token *token)
{
    const Lexer *lexer = &reader->lexer;
    Token closer = *token;
    if (reader->unfinished.count == 0) {
        fail_with_nothing_to_close(reader, closer);
    }
    Unfinished list = ARRAY_POP(&reader->unfinished);
    if (!is_bracketed(&list)) {
        fail_without_datum(reader, list.opener);
    }
    if (last_byte_of(reader, closer) != closer_of(reader, list.opener)) {
        fail_at(lexer, closer,
                format_text("%s does not match the %s at %s", token_text(lexer, closer),
                            token_text(lexer, list.opener), token_place(lexer, list.opener)),
                NULL);
    }
    if (list.dot == reader->parts.count) {
        fail_at(lexer, closer, "a dot must be followed by a datum", NULL);
    }
    *token = (Token){TOKEN_OPEN, list.opener.start, closer.end};
    if (list.opener.kind == TOKEN_OPEN_VECTOR) {
        return vector_datum(reader, list.first, *token, closer);
    }
    Datum tail =
        list.dot != NO_DOT
            ? ARRAY_POP(&reader->parts)
            : atom_datum(reader, NULL_VALUE, list.first == reader->parts.count ? *token : closer);
    return list_datum(reader, list.first, tail, *token);
}

/* Gives a datum to what is waiting for one. Returns true if nothing is, so that it is the result. */
static bool deliver(Reader *reader, Datum *datum, Token whole)
{
    while (reader->unfinished.count > 0) {
        Unfinished waiting = ARRAY_LAST(&reader->unfinished);
        if (waiting.opener.kind == TOKEN_DATUM_COMMENT) {
            reader->unfinished.count--;
            return false;
        }
        if (waiting.dot < reader->parts.count) {
            fail_at(&reader->lexer, whole, "only one datum may follow a dot", NULL);
        }
        ARRAY_PUSH(&reader->parts, *datum);
        if (is_bracketed(&waiting)) {
            if (whole.end - waiting.opener.start > GAP_BYTES && makes_forms(reader)) {
                leave_gap(reader, &ARRAY_LAST(&reader->unfinished));
            }
            return false;
        }
        reader->unfinished.count--;
        Datum end = atom_datum(reader, NULL_VALUE, (Token){.start = whole.end, .end = whole.end});
        whole.start = waiting.opener.start;
        *datum = list_datum(reader, waiting.first, end, whole);
    }
    if (whole.kind == TOKEN_OPEN) {
        reader->previous = whole;
    }
    return true;
}

/* Returns false at the end of the text. */
static bool read_datum(Reader *reader, Datum *datum)
{
    reader->unfinished.count = 0;
    reader->parts.count = 0;
    reader->gaps.count = 0;
    reader->end_of_last_gap = 0;
    for (;;) {
        Token token = next_token(&reader->lexer);
        switch (token.kind) {
        case TOKEN_END:
            if (reader->unfinished.count > 0) {
                fail_at_end(reader);
            }
            return false;
        case TOKEN_DOT:
            note_dot(reader, token);
            break;
        case TOKEN_ATOM:
        case TOKEN_CLOSE:
            *datum = token.kind == TOKEN_ATOM ? atom_datum(reader, token.value, token)
                                              : end_brackets(reader, &token);
            if (deliver(reader, datum, token)) {
                return true;
            }
            break;
        case TOKEN_OPEN:
        case TOKEN_OPEN_VECTOR:
        case TOKEN_ABBREVIATION:
        case TOKEN_DATUM_COMMENT:
            begin(reader, token);
            break;
        }
    }
}

Reader *reader_of_source(const Source *source, bool is_case_sensitive)
{
    return NEW(Reader, {port_reading(source), source, .is_case_sensitive = is_case_sensitive});
}

Span header_asking_for_case(const Source *source)
{
    Reader *reader = reader_of_source(source, false);
    if (strstr(source->text, "#reader") != NULL) {
        next_token(&reader->lexer);
    }
    return reader->lexer.case_header;
}

void reader_seek(Reader *reader, size_t offset)
{
    reader->lexer.port->position = offset;
}

const Form *read_form(Reader *reader)
{
    Datum datum;
    return read_datum(reader, &datum) ? datum.form : NULL;
}

const Form *read_gap(const Form *pair)
{
    Gap *gap = pair->gap;
    const Form *pairs = gap->pairs == NULL ? NULL : weak_object(gap->pairs);
    if (pairs != NULL) {
        return pairs;
    }
    Reader *reader = reader_of_source(gap->span.source, gap->is_case_sensitive);
    reader_seek(reader, gap->span.start);
    const Form **end = &pairs;
    for (size_t count = 0; count < gap->count; count++) {
        const Form *element = read_form(reader);
        Form *next =
            NEW(Form, FORM_PAIR, .span = span_of(reader, element->span.start, pair->span.end),
                .car = element);
        *end = next;
        end = &next->cdr;
    }
    *end = gap->rest;
    gap->pairs = make_weak((void *)pairs);
    return pairs;
}

static void read_every_form(void *reader)
{
    while (read_form(reader) != NULL) {
    }
}

void reader_check_rest(const Reader *reader)
{
    Reader *ahead = reader_of_source(reader->lexer.source, reader->lexer.is_case_sensitive);
    reader_seek(ahead, reader->lexer.port->position);
    ahead->lexer.has_begun = reader->lexer.has_begun;
    ahead->previous = reader->previous;
    read_every_form(ahead);
}

bool text_is_unfinished(const Source *source)
{
    Reader *reader = reader_of_source(source, true);
    return attempt(read_every_form, reader) != NULL && reader->lexer.ended_early;
}

Value read_value(Port *port, Store *sigma, bool is_case_sensitive)
{
    Reader reader = {{port, .store = sigma, .is_case_sensitive = is_case_sensitive}};
    Datum datum;
    port_drop_consumed(port);
    return read_datum(&reader, &datum) ? datum.value : port_read_character(port);
}
