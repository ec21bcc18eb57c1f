#include "base/diagnostic.h"

#include <utf8proc.h>

/* A long line is cut to a window around the caret. */
enum {
    BYTES_BEFORE_CARET = 100,
    BYTES_AFTER_CARET = 120,
    PENDING_CALL_WIDTH = 50,
};

static const char *styled(bool with_colour, const char *style, const char *text)
{
    return with_colour ? format_text("\033[%sm%s\033[0m", style, text) : text;
}

static Span window_around(Span span)
{
    const char *text = span.source->text;
    Span window = span_line(span);
    if (span.start - window.start > BYTES_BEFORE_CARET) {
        window.start = span.start - BYTES_BEFORE_CARET;
        while (is_utf8_continuation(text[window.start])) {
            window.start++;
        }
    }
    if (window.end - span.start > BYTES_AFTER_CARET) {
        window.end = span.start + BYTES_AFTER_CARET;
        while (is_utf8_continuation(text[window.end])) {
            window.end--;
        }
    }
    return window;
}

/* Copies the window, and builds the line under it. Control characters never reach the terminal. */
static void copy_and_underline(Span window, Span span, Text *line, Text *marks)
{
    const utf8proc_uint8_t *text = (const utf8proc_uint8_t *)span.source->text;
    for (uint32_t at = window.start; at < window.end;) {
        utf8proc_int32_t character = ' ';
        utf8proc_ssize_t length = utf8proc_iterate(text + at, window.end - at, &character);
        if (length < 1 ||
            (character != '\t' && utf8proc_category(character) == UTF8PROC_CATEGORY_CC)) {
            character = ' ';
        }
        text_append_character(line, (uint32_t)character);
        size_t width = character == '\t' ? 1 : (size_t)utf8proc_charwidth(character);
        if (at < span.start) {
            text_repeat(marks, character == '\t' ? '\t' : ' ', width);
        } else if (at == span.start) {
            text_append_byte(marks, '^');
        } else if (at < span.end) {
            text_repeat(marks, '~', width);
        }
        at += length < 1 ? 1 : (uint32_t)length;
    }
    if (span.start >= window.end) {
        text_append_byte(marks, '^');
    }
}

static void render_source_line(Span span, bool with_colour, Text *out)
{
    Span whole = span_line(span);
    Span window = window_around(span);
    Text line = {0};
    Text marks = {0};
    if (window.start > whole.start) {
        text_append(&line, "...");
        text_append(&marks, "   ");
    }
    copy_and_underline(window, span, &line, &marks);
    text_format(out, "  %s%s\n  %s\n", text_string(&line), window.end < whole.end ? "..." : "",
                styled(with_colour, "1;32", text_string(&marks)));
}

static void render_pending_calls(const Diagnostic *diagnostic, Text *out)
{
    if (diagnostic->pending_count > 0) {
        text_append(out, "pending calls, innermost first:\n");
    }
    for (size_t index = 0; index < diagnostic->pending_count; index++) {
        const PendingCall *call = &diagnostic->pending[index];
        text_format(out, "  %s: %s", span_place(call->span),
                    span_excerpt(call->span, PENDING_CALL_WIDTH));
        if (call->times > 1) {
            text_format(out, "  [%zu times]", call->times);
        }
        text_append_byte(out, '\n');
    }
    if (diagnostic->pending_omitted > 0) {
        text_format(out, "  and %zu more\n", diagnostic->pending_omitted);
    }
}

static void render_heading(Span span, const char *severity, const char *message, bool with_colour,
                           Text *out)
{
    const char *place = span.source != NULL ? span_place(span) : "denote";
    text_format(out, "%s %s %s\n", styled(with_colour, "1", format_text("%s:", place)), severity,
                message);
}

void warning_render(Span span, const char *message, bool with_colour, Text *out)
{
    render_heading(span, styled(with_colour, "1;35", "warning:"), message, with_colour, out);
}

void diagnostic_render(const Diagnostic *diagnostic, bool with_colour, Text *out)
{
    if (diagnostic->message == NULL) {
        return;
    }
    render_heading(diagnostic->span, styled(with_colour, "1;31", "error:"), diagnostic->message,
                   with_colour, out);
    if (diagnostic->span.source != NULL) {
        render_source_line(diagnostic->span, with_colour, out);
    }
    if (diagnostic->hint != NULL) {
        text_format(out, "%s %s\n", styled(with_colour, "1;36", "hint:"), diagnostic->hint);
    }
    render_pending_calls(diagnostic, out);
}
