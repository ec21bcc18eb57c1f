/* What C gives prelude/slib. These names are bound only under --slib. */
#pragma once

#include "interpreter/runtime.h"

/* The strings that C defines for it. */
#define SLIB_NAMES(X)                                                                              \
    X(NAME_SLIB_FOLDER, "%slib-folder")                                                            \
    X(NAME_IMPLEMENTATION_FOLDER, "%implementation-folder") X(NAME_VERSION, "%version")

SLIB_NAMES(DECLARE_NAME)

extern const Primitive slib_primitives[];
/* (system command) */
extern const Primitive shell_primitive;
