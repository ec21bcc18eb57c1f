/* What C uses of prelude/textbook/applicative.scm. */
#pragma once

#include "interpreter/runtime.h"

#define APPLICATIVE_NAMES(X)                                                                       \
    X(NAME_APP_ANSWER, "%app-answer")                                                              \
    X(NAME_APP_BOUND, "%app-bound")                                                                \
    X(NAME_APP_CONS, "%app-cons")                                                                  \
    X(NAME_APP_DELAY, "%app-delay")                                                                \
    X(NAME_APP_FORCE, "%app-force")                                                                \
    X(NAME_APP_FUNCTION, "%app-function")                                                          \
    X(NAME_APP_HEAD, "%app-head")                                                                  \
    X(NAME_APP_REFUSE, "%app-refuse")                                                              \
    X(NAME_APP_TAIL, "%app-tail")

APPLICATIVE_NAMES(DECLARE_NAME)

extern const Runtime applicative_runtime;
