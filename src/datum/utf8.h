/* Between Scheme's strings, which hold characters, and text, which is valid UTF-8. */
#pragma once

#include "base/text.h"
#include "semantics/store.h"

#include <utf8proc.h>

/* The character at `*offset`, which it moves past it. */
static inline uint32_t next_character(const char *text, size_t *offset)
{
    const utf8proc_uint8_t *bytes = (const utf8proc_uint8_t *)text + *offset;
    utf8proc_int32_t character = bytes[0];
    utf8proc_ssize_t length = character < 0x80 ? 1 : utf8proc_iterate(bytes, -1, &character);
    *offset += length < 1 ? 1 : (size_t)length;
    return length < 1 ? bytes[0] : (uint32_t)character;
}

/* A mutable string with locations from σ, or a constant if σ is NULL. */
Value string_of_text(Store *sigma, const char *text, size_t length);
void append_characters(const uint32_t *characters, size_t count, Text *out);
