/* Reads the external representations of R5RS 7.1.1 and 7.1.2. Bad text fails with STATUS_SYNTAX.
 * Reading takes no C stack for deep data. */
#pragma once

#include "datum/form.h"
#include "datum/port.h"
#include "semantics/store.h"

/* The deepest that a program may nest. Data for `read` are limited only by the heap. */
enum {
    NESTING_LIMIT = 120000
};

typedef struct Reader Reader;

/* A reader of a program's text, which skips a first line of "#!" or "#lang r5rs". */
Reader *reader_of_source(const Source *source, bool is_case_sensitive);
/* The line that DrRacket saves, if it says (read-case-sensitive #t); otherwise NO_SPAN. Every reader
 * keeps case after such a line. */
Span header_asking_for_case(const Source *source);
/* Goes on from a byte offset at which a datum starts. */
void reader_seek(Reader *reader, size_t offset);
/* NULL at the end of the text. Strings are immutable. `#!undefined` and `#!unspecified` are read as
 * those atoms. */
const Form *read_form(Reader *reader);
/* Fails as reading the rest of the text would, but leaves the reader where it is. */
void reader_check_rest(const Reader *reader);

/* Whether the text stops inside a datum or a comment, so that a REPL should ask for more. */
bool text_is_unfinished(const Source *source);

/* The next datum of an open input port, mutable and with locations from σ; or END_OF_FILE. */
Value read_value(Port *port, Store *sigma, bool is_case_sensitive);
