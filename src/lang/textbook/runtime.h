/* What C uses of the part of prelude/textbook that the three languages share. */
#pragma once

#include "interpreter/runtime.h"

#define TEXTBOOK_NAMES(X)                                                                          \
    X(NAME_RADIX_EMPTY, "%radix-empty")                                                            \
    X(NAME_RADIX_REF, "%radix-ref")                                                                \
    X(NAME_RADIX_WITH, "%radix-with")                                                              \
    X(NAME_TEXTBOOK_FAULT, "%textbook-fault")

TEXTBOOK_NAMES(DECLARE_NAME)

extern const Runtime textbook_runtime;
