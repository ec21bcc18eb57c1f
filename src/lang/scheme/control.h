/* The procedures of chapter 6 that need their continuation, beyond those of R5RS 7.2.4. */
#pragma once

#include "interpreter/catalogue.h"
#include "procedures/world.h"
#include "semantics/primitive.h"
#include "semantics/procedures.h"

/* apply, with any number of arguments before the list; dynamic-wind and its kin; eval; load; and
 * interaction-environment. The last entry has no procedure. */
extern const CatalogueEntry control_procedures[];

/* A relative path is tried in the current folder, and then beside the file that has the call. */
const char *path_to_load(const World *world, const char *path, Span call);

/* The two that give the report's environments for `eval`. The last entry has no name. */
extern const Primitive environment_primitives[];
