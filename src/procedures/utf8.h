/* Between Scheme strings, which hold characters, and UTF-8. */
#pragma once

#include "base/text.h"
#include "semantics/store.h"

/* A new mutable string. A byte that is not valid UTF-8 becomes U+FFFD. The store counts the
 * string's locations, unless `sigma` is NULL. */
Value string_from_utf8(Store *sigma, const char *bytes, size_t length);

void string_to_utf8(const String *string, Text *out);
