/* The procedures of chapter 6 that need their continuation, beyond those of 7.2.4. */
#pragma once

#include "procedures/world.h"
#include "semantics/primitive.h"
#include "semantics/procedures.h"

/* With any number of arguments before the list. */
extern const Builtin apply_builtin;
extern const Builtin eval_builtin;
extern const Builtin load_builtin;

/* A relative path is tried in the current folder, and then beside the file that has the call. */
const char *path_to_load(const World *world, const char *path, Span call);

/* The three that give environments for `eval`. The last entry has no name. */
extern const Primitive environment_primitives[];
