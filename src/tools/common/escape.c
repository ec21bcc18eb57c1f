#include "tools/common/escape.h"

#include <stdbool.h>
#include <string.h>
#include <utf8proc.h>

const char *shell_quote(const char *word)
{
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                "0123456789+-./:@_,";
    if (word[0] != '\0' && word[strspn(word, plain)] == '\0') {
        return word;
    }
    Text quoted = {0};
    text_append_byte(&quoted, '\'');
    for (const char *next = word; *next != '\0'; next++) {
        if (*next == '\'') {
            text_append(&quoted, "'\\''");
        } else {
            text_append_byte(&quoted, *next);
        }
    }
    text_append_byte(&quoted, '\'');
    return text_string(&quoted);
}

/* XML forbids U+FFFE and U+FFFF as well as most controls. */
static bool is_printable(utf8proc_int32_t character)
{
    return character == '\n' || character == '\t' ||
           (utf8proc_category(character) != UTF8PROC_CATEGORY_CC && character != 0xFFFE &&
            character != 0xFFFF);
}

const char *printable_text(const char *bytes, size_t length)
{
    Text text = {0};
    for (size_t index = 0; index < length;) {
        utf8proc_int32_t character = 0;
        utf8proc_ssize_t width = utf8proc_iterate((const utf8proc_uint8_t *)bytes + index,
                                                  (utf8proc_ssize_t)(length - index), &character);
        if (width > 0 && is_printable(character)) {
            text_append_bytes(&text, bytes + index, (size_t)width);
            index += (size_t)width;
        } else {
            text_format(&text, "\\x%02x", (unsigned char)bytes[index++]);
        }
    }
    return text_string(&text);
}

void append_markup(Text *out, const char *text)
{
    static const char special[] = "&<>\"'";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    for (const char *next = printable_text(text, strlen(text)); *next != '\0'; next++) {
        const char *found = strchr(special, *next);
        if (found != NULL) {
            text_append(out, entities[found - special]);
        } else {
            text_append_byte(out, *next);
        }
    }
}
