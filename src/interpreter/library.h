/* The bindings that a program starts with: the procedures of 7.2.4, the primitives, and what the
 * prelude's .scm files define. A program's top-level variables start as copies of these, so nothing
 * that it assigns can disturb the library. A definition of the prelude is read and expanded only
 * when its name is first asked for.
 *
 * Names that start with % are for the prelude and for the translations of other languages. */
#pragma once

#include "interpreter/interpreter.h"

/* The library's own variable, which is never assigned, or NULL if the name is not a library
 * variable under the interpreter's options. */
Variable *library_variable(Interpreter *interpreter, const Symbol *name);

/* A reference to one, for translations. Fails if there is none. */
const Exp *library_reference(Interpreter *interpreter, Span span, const char *name);

/* Every public name, of procedures and of syntax, followed by NULL. */
const Symbol *const *library_names(Interpreter *interpreter);

/* The rest is for the Scheme front end. */

/* A variable or a keyword, or NULL. */
struct Binding *library_binding(Interpreter *interpreter, const Symbol *name);

static inline bool library_is_private(const Symbol *name)
{
    return name->name[0] == '%';
}

/* Whether the library has the name, but --core or --sandbox leaves it out. */
bool library_withholds(Interpreter *interpreter, const Symbol *name);

/* Whether `load` or `interaction-environment` has been asked for, by a program or by the prelude. */
bool library_may_define(const Interpreter *interpreter);

/* Replaces the list of the dynamic-wind extents that control is inside, running no thunk, and
 * returns the old one. NULL_VALUE is none. */
Value library_exchange_winds(Interpreter *interpreter, Value winds);
