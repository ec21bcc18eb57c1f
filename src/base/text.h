/* Growing strings in collected memory. A zeroed Text is empty. */
#pragma once

#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

typedef struct Text {
    char *bytes; /* followed by a zero byte, unless it is NULL */
    size_t length;
    size_t capacity;
} Text;

void text_append(Text *text, const char *string);
void text_append_bytes(Text *text, const char *bytes, size_t length);
void text_append_byte(Text *text, char byte);
/* Appends a Unicode scalar value as UTF-8. */
void text_append_character(Text *text, uint32_t character);
void text_repeat(Text *text, char byte, size_t times);
void text_format(Text *text, const char *format, ...) PRINTF_LIKE(2);
void text_format_list(Text *text, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));
void text_truncate(Text *text, size_t length);

/* The contents, never NULL. Appending may move them. */
const char *text_string(const Text *text);

const char *format_text(const char *format, ...) PRINTF_LIKE(1);
char *copy_bytes(const char *bytes, size_t length);
