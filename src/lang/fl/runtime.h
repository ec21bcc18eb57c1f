/* What C uses of prelude/fl. */
#pragma once

#include "interpreter/runtime.h"

#define FL_NAMES(X)                                                                                \
    X(NAME_FL_APPLY_TO_ARGUMENTS, "%fl-apply-to-arguments")                                        \
    X(NAME_FL_ERROR, "%fl-error")                                                                  \
    X(NAME_FL_FORCE, "%fl-force")                                                                  \
    X(NAME_FL_RUN, "%fl-run")                                                                      \
    X(NAME_FL_TRY, "%fl-try")

FL_NAMES(DECLARE_NAME)

extern const Runtime fl_runtime;
