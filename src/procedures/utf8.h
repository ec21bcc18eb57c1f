/* Between Scheme strings, which hold characters, and UTF-8. */
#pragma once

#include "base/text.h"
#include "semantics/store.h"

/* A new mutable string. A byte that is not valid UTF-8 becomes U+FFFD. The store counts the
 * string's locations, unless `sigma` is NULL. */
Value string_from_utf8(Store *sigma, const char *bytes, size_t length);

void string_to_utf8(const String *string, Text *out);

enum {
    SHORT_TEXT_BYTES = 128
};

/* An empty Text that takes nothing from the heap until it outgrows the caller's buffer. */
static inline Text text_in_buffer(char buffer[static SHORT_TEXT_BYTES])
{
    buffer[0] = '\0';
    return (Text){buffer, 0, SHORT_TEXT_BYTES};
}
