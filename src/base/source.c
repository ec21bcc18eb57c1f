#include "base/source.h"

#include "base/text.h"

#include <ctype.h>
#include <string.h>

const Source *source_from_text(const char *name, const char *text)
{
    return source_from_bytes(name, text, strlen(text));
}

Position span_position(Span span)
{
    Position position = {1, 1};
    for (uint32_t at = 0; at < span.start; at++) {
        char byte = span.source->text[at];
        if (byte == '\n') {
            position = (Position){position.line + 1, 1};
        } else if (!is_utf8_continuation(byte)) {
            position.column++;
        }
    }
    return position;
}

Span span_line(Span span)
{
    const char *text = span.source->text;
    Span line = {span.source, span.start, span.start};
    while (line.start > 0 && text[line.start - 1] != '\n') {
        line.start--;
    }
    while (line.end < span.source->length && text[line.end] != '\n') {
        line.end++;
    }
    return line;
}

const char *span_place(Span span)
{
    Position position = span_position(span);
    return format_text("%s:%zu:%zu", span.source->name, position.line, position.column);
}

const char *span_excerpt(Span span, size_t width)
{
    const char *text = span.source->text;
    Text excerpt = {0};
    size_t characters = 0;
    for (uint32_t at = span.start; at < span.end; at++) {
        bool is_blank = iscntrl((unsigned char)text[at]) || text[at] == ' ';
        if (is_blank && excerpt.length > 0 && excerpt.bytes[excerpt.length - 1] == ' ') {
            continue;
        }
        if (!is_utf8_continuation(text[at]) && characters++ == width) {
            text_append(&excerpt, " ...");
            break;
        }
        text_append_bytes(&excerpt, is_blank ? " " : &text[at], 1);
    }
    return text_string(&excerpt);
}
