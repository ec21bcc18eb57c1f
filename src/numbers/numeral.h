/* Numbers as text (R5RS 7.1.1 and 6.2.6). */
#pragma once

#include "base/text.h"
#include "semantics/number.h"

/* NO_VALUE if the text is not a number. Fails if the number is too large for the heap. */
Value number_parse(const char *text, size_t length, int radix);
void number_print(Value number, int radix, Text *out);
