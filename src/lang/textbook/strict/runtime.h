/* What C uses of prelude/textbook/strict.scm. */
#pragma once

#include "interpreter/runtime.h"

#define STRICT_NAMES(X)                                                                            \
    X(NAME_STRICT_MULTIPLY, "%strict*")                                                            \
    X(NAME_STRICT_ADD, "%strict+")                                                                 \
    X(NAME_STRICT_SUBTRACT, "%strict-")                                                            \
    X(NAME_STRICT_ANSWER, "%strict-answer")                                                        \
    X(NAME_STRICT_CALLEE, "%strict-callee")                                                        \
    X(NAME_STRICT_FUNCTION, "%strict-function")                                                    \
    X(NAME_STRICT_SELECT, "%strict-select")                                                        \
    X(NAME_STRICT_STUCK, "%strict-stuck")                                                          \
    X(NAME_STRICT_IS_TRUE, "%strict-true?")                                                        \
    X(NAME_STRICT_UNTAG, "%strict-untag")                                                          \
    X(NAME_STRICT_LESS, "%strict<")                                                                \
    X(NAME_STRICT_EQUAL, "%strict=")

STRICT_NAMES(DECLARE_NAME)

extern const Runtime strict_runtime;
