/* The external representations of what is neither a pair nor a vector, for writer.c. */
#pragma once

#include "base/text.h"
#include "semantics/value.h"

typedef enum WriteStyle {
    STYLE_DISPLAY,
    STYLE_WRITE,
    STYLE_WRITE_KEEPING_CASE,
    STYLE_DESCRIBE,
} WriteStyle;

void write_atom(Value atom, WriteStyle style, Text *out);
