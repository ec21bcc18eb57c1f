/* One interpreter's variables for the names of the catalogue. A program's top-level variables start
 * as copies of these, so nothing that it assigns can disturb the library. A definition of the prelude
 * is read and expanded only when its name is first asked for. */
#pragma once

#include "interpreter/interpreter.h"

/* The library's own variable, which is never assigned, or NULL if the name is not a library
 * variable under the interpreter's options. */
Variable *library_variable(Interpreter *interpreter, const Symbol *name);

/* A reference to one, for translations. Fails if there is none. */
const Exp *library_reference(Interpreter *interpreter, Span span, const char *name);

/* Every public name, of procedures and of syntax, followed by NULL. */
const Symbol *const *library_names(Interpreter *interpreter);

/* Whether the library has the name, but --core or --sandbox leaves it out. */
bool library_withholds(Interpreter *interpreter, const Symbol *name);

/* The catalogue's entry if the value is a procedure of the library, and otherwise NULL. */
const CatalogueEntry *library_entry_of(const Interpreter *interpreter, Value procedure);

/* Whether a name with TRAIT_DEFINES has been asked for, by a program or by the prelude. */
bool library_may_define(const Interpreter *interpreter);

static inline bool library_is_private(const Symbol *name)
{
    return name->name[0] == '%';
}

static inline bool library_has_keyword(const Interpreter *interpreter, const Symbol *name)
{
    const CatalogueEntry *entry = catalogue_entry(interpreter->catalogue, name);
    return entry != NULL && (entry->traits & TRAIT_KEYWORD);
}
