#include "datum/utf8.h"

Value string_of_text(Store *sigma, const char *text, size_t length)
{
    size_t count = 0;
    for (size_t offset = 0; offset < length; count++) {
        next_character(text, &offset);
    }
    Value string = sigma == NULL ? freeze(make_string(count)) : new_string(sigma, count);
    for (size_t index = 0, offset = 0; index < count; index++) {
        as_string(string)->characters[index] = next_character(text, &offset);
    }
    return string;
}

void append_characters(const uint32_t *characters, size_t count, Text *out)
{
    enum {
        BLOCK_CHARACTERS = 128
    };
    utf8proc_uint8_t block[4 * BLOCK_CHARACTERS];
    for (size_t index = 0; index < count;) {
        size_t length = 0;
        for (size_t end = index + BLOCK_CHARACTERS; index < count && index < end; index++) {
            if (characters[index] < 0x80) {
                block[length++] = (utf8proc_uint8_t)characters[index];
            } else {
                length += (size_t)utf8proc_encode_char((int32_t)characters[index], block + length);
            }
        }
        text_append_bytes(out, (const char *)block, length);
    }
}
