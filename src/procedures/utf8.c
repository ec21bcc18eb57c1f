#include "procedures/utf8.h"

#include <utf8proc.h>

enum {
    FIRST_NON_ASCII = 0x80,
    REPLACEMENT_CHARACTER = 0xFFFD,
};

/* Takes one character from the bytes before `end`. */
static uint32_t decode(const char **next, const char *end)
{
    const utf8proc_uint8_t *bytes = (const utf8proc_uint8_t *)*next;
    if (*bytes < FIRST_NON_ASCII) {
        ++*next;
        return *bytes;
    }
    utf8proc_int32_t character = 0;
    utf8proc_ssize_t width = utf8proc_iterate(bytes, end - *next, &character);
    *next += width > 0 ? width : 1;
    return width > 0 ? (uint32_t)character : REPLACEMENT_CHARACTER;
}

Value string_from_utf8(Store *sigma, const char *bytes, size_t length)
{
    if (length == 0) {
        return make_string(0);
    }
    const char *end = bytes + length;
    size_t count = 0;
    for (const char *next = bytes; next < end; count++) {
        decode(&next, end);
    }
    Value string = sigma == NULL ? make_string(count) : new_string(sigma, count);
    for (size_t index = 0; index < count; index++) {
        as_string(string)->characters[index] = decode(&bytes, end);
    }
    return string;
}

void string_to_utf8(const String *string, Text *out)
{
    char chunk[256];
    size_t used = 0;
    for (size_t index = 0; index < string->length; index++) {
        if (used > sizeof chunk - 4) {
            text_append_bytes(out, chunk, used);
            used = 0;
        }
        uint32_t character = string->characters[index];
        if (character < FIRST_NON_ASCII) {
            chunk[used++] = (char)character;
        } else {
            used += (size_t)utf8proc_encode_char((utf8proc_int32_t)character,
                                                 (utf8proc_uint8_t *)chunk + used);
        }
    }
    text_append_bytes(out, chunk, used);
}
