#include "tools/conform/forms.h"

#include "base/failure.h"

static bool is_one_of(char byte, const char *set)
{
    return byte != '\0' && strchr(set, byte) != NULL;
}

static uint32_t skip_atmosphere(Span within, uint32_t position)
{
    const char *text = within.source->text;
    for (bool in_comment = false; position < within.end; position++) {
        in_comment = text[position] == ';' || (in_comment && text[position] != '\n');
        if (!in_comment && !is_one_of(text[position], " \t\n\f")) {
            break;
        }
    }
    return position;
}

static uint32_t skip_string(Span within, uint32_t start)
{
    const char *text = within.source->text;
    for (uint32_t position = start + 1; position < within.end; position++) {
        if (text[position] == '"') {
            return position + 1;
        }
        position += text[position] == '\\';
    }
    fail(STATUS_SYNTAX, (Span){within.source, start, start + 1}, "this string is not closed");
}

static uint32_t skip_atom(Span within, uint32_t position)
{
    const char *text = within.source->text;
    if (within.end - position >= 3 && strncmp(text + position, "#\\", 2) == 0) {
        position += 3;
    }
    while (position < within.end && !is_one_of(text[position], " \t\n\f()\";")) {
        position++;
    }
    return position;
}

static uint32_t skip_form(Span within, uint32_t start)
{
    const char *text = within.source->text;
    Span first_byte = {within.source, start, start + 1};
    size_t depth = 0;
    for (uint32_t position = start; position < within.end;) {
        char byte = text[position];
        if (is_one_of(byte, "('`,@") || (byte == '#' && text[position + 1] == '(')) {
            depth += byte == '(';
            position = skip_atmosphere(within, position + 1);
            continue;
        }
        if (byte != ')') {
            position = byte == '"' ? skip_string(within, position) : skip_atom(within, position);
        } else if (depth > 0) {
            depth--;
            position++;
        } else {
            fail(STATUS_SYNTAX, first_byte, "this parenthesis closes nothing");
        }
        if (depth == 0) {
            return position;
        }
        position = skip_atmosphere(within, position);
    }
    fail(STATUS_SYNTAX, first_byte, "this form is not closed");
}

static FormSpans forms_within(Span within)
{
    FormSpans forms = {0};
    for (uint32_t start = skip_atmosphere(within, within.start); start < within.end;) {
        uint32_t end = skip_form(within, start);
        ARRAY_PUSH(&forms, (Span){within.source, start, end});
        start = skip_atmosphere(within, end);
    }
    return forms;
}

FormSpans forms_of_source(const Source *source)
{
    return forms_within((Span){source, 0, (uint32_t)source->length});
}

FormSpans items_of_form(Span form)
{
    if (form.source->text[form.start] != '(') {
        return (FormSpans){0};
    }
    return forms_within((Span){form.source, form.start + 1, form.end - 1});
}

const char *form_text(Span form)
{
    return copy_bytes(form.source->text + form.start, form.end - form.start);
}

const char *form_text_aligned(Span form)
{
    size_t column = form.start - span_line(form).start;
    Text text = {0};
    for (const char *next = form_text(form); *next != '\0';) {
        text_append_byte(&text, *next);
        if (*next++ == '\n') {
            size_t indentation = strspn(next, " ");
            next += indentation < column ? indentation : column;
        }
    }
    return text_string(&text);
}
