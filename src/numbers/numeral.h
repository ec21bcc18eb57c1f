/* Numbers as text (R5RS 7.1.1 and 6.2.6). The C locale plays no part. */
#pragma once

#include "base/text.h"
#include "semantics/number.h"

enum {
    LEAST_RADIX = 2,
    GREATEST_RADIX = 36,
};

/* NO_VALUE if the text is not a number. Fails if the number is too large for the heap. */
Value number_parse(const char *text, size_t length, int radix);

/* What it prints, number_parse reads back as the same number. The radix must be 2, 8, 10 or 16
 * unless the number is an exact rational. */
void number_print(Value number, int radix, Text *out);

/* For messages: as number_print in decimal, but a very long integer is only described. */
void number_describe(Value number, Text *out);
