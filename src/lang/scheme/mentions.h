/* The bindings of a top level, from the first mention of each name. One that is not defined is kept
 * only while some code refers to it, so that a program can `eval` new names for ever. */
#pragma once

#include "lang/scheme/scope.h"

/* NULL if the name has not been mentioned, or nothing remains of that. */
Binding *mentioned_binding(Toplevel *toplevel, const Symbol *name);

/* A binding that is not defined, for a name that has none. */
Binding *mention_name(Toplevel *toplevel, const Symbol *name);
