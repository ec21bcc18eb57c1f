/* Source texts, and places in them. A Source never changes once it is made. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Source {
    const char *name;
    const char *text; /* valid UTF-8 with "\n" line ends, followed by a zero byte */
    size_t length;
    bool is_library;   /* part of the prelude: errors are never placed here */
    const char *doubt; /* a warning about its encoding, or NULL */
    uint32_t doubt_offset;
} Source;

typedef struct Sources {
    const Source *const *items;
    size_t count;
} Sources;

/* Bytes [start, end) of a source. A span without a source is nowhere. */
typedef struct Span {
    const Source *source;
    uint32_t start;
    uint32_t end;
} Span;

#define NO_SPAN ((Span){0})

/* Both count from 1; a column is a character, not a byte. */
typedef struct Position {
    size_t line;
    size_t column;
} Position;

/* Decodes bytes as an editor may have saved them: any byte-order mark, encoding or line end. */
const Source *source_from_bytes(const char *name, const char *bytes, size_t length);
/* Reads and decodes a file, "-" being standard input. Fails with STATUS_CANNOT_OPEN. */
const Source *source_from_file(const char *path);
const Source *source_from_text(const char *name, const char *text);

static inline bool span_is_users(Span span)
{
    return span.source != NULL && !span.source->is_library;
}

static inline bool span_equals(Span left, Span right)
{
    return left.source == right.source && left.start == right.start && left.end == right.end;
}

static inline bool span_encloses(Span outer, Span inner)
{
    return outer.source == inner.source && outer.start <= inner.start && inner.end <= outer.end;
}

Position span_position(Span span);
/* The whole line on which the span starts, without its line end. */
Span span_line(Span span);
/* "FILE:LINE:COLUMN" */
const char *span_place(Span span);
/* The span's text on one line, cut with " ..." after `width` characters. */
const char *span_excerpt(Span span, size_t width);

static inline bool is_utf8_continuation(char byte)
{
    return ((unsigned char)byte & 0xC0) == 0x80;
}
