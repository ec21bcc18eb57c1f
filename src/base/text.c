#include "base/text.h"

#include "base/memory.h"

#include <stdio.h>
#include <utf8proc.h>

/* Lengthens the text by `extra` bytes, and returns where they go. */
static char *extend(Text *text, size_t extra)
{
    size_t needed = size_of_array(text->length + 1, extra, 1);
    if (text->bytes == NULL || needed > text->capacity) {
        size_t capacity = needed > 2 * text->capacity + 32 ? needed : 2 * text->capacity + 32;
        char *bytes = allocate_atomic(capacity);
        memcpy(bytes, text_string(text), text->length);
        text->bytes = bytes;
        text->capacity = capacity;
    }
    char *room = text->bytes + text->length;
    text->length += extra;
    room[extra] = '\0';
    return room;
}

void text_append(Text *text, const char *string)
{
    text_append_bytes(text, string, strlen(string));
}

void text_append_bytes(Text *text, const char *bytes, size_t length)
{
    if (length > 0) {
        memcpy(extend(text, length), bytes, length);
    }
}

void text_append_byte(Text *text, char byte)
{
    *extend(text, 1) = byte;
}

void text_append_character(Text *text, uint32_t character)
{
    utf8proc_uint8_t bytes[4];
    utf8proc_ssize_t length = utf8proc_encode_char((utf8proc_int32_t)character, bytes);
    text_append_bytes(text, (const char *)bytes, (size_t)length);
}

void text_repeat(Text *text, char byte, size_t times)
{
    memset(extend(text, times), byte, times);
}

void text_format_list(Text *text, const char *format, va_list arguments)
{
    va_list for_measuring;
    va_copy(for_measuring, arguments);
    int length = vsnprintf(NULL, 0, format, for_measuring);
    va_end(for_measuring);
    if (length > 0) {
        vsnprintf(extend(text, (size_t)length), (size_t)length + 1, format, arguments);
    }
}

void text_format(Text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_format_list(text, format, arguments);
    va_end(arguments);
}

void text_truncate(Text *text, size_t length)
{
    if (length < text->length) {
        text->length = length;
        text->bytes[length] = '\0';
    }
}

const char *text_string(const Text *text)
{
    return text->bytes == NULL ? "" : text->bytes;
}

const char *format_text(const char *format, ...)
{
    Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&text, format, arguments);
    va_end(arguments);
    return text_string(&text);
}

char *copy_bytes(const char *bytes, size_t length)
{
    char *copy = allocate_atomic(length + 1);
    memcpy(copy, bytes, length);
    copy[length] = '\0';
    return copy;
}
