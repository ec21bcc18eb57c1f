/* Where each name of the library comes from. There is one index for the whole process.
 *
 * In the prelude, a definition is found without reading it: it starts with "(define " or
 * "(define-syntax " in column 0, and its name is the next word on that line. */
#pragma once

#include "lang/scheme/scope.h"

typedef struct LibraryEntry {
    const Symbol *name;
    bool is_keyword;
    bool is_system; /* --sandbox leaves it out */
    /* One of these three gives its meaning in full Scheme. */
    const Special *special;
    const Procedure *procedure;
    Span start;                 /* of its definition in the prelude */
    const Form *definition;     /* once that has been read */
    const Procedure *core_twin; /* its meaning under --core, if it has one */
} LibraryEntry;

/* From a Symbol to its LibraryEntry. */
const Table *library_index(void);
const Form *library_definition(LibraryEntry *entry);

/* Whether R5RS itself defines the name. */
bool is_name_of_report(const Symbol *name);
