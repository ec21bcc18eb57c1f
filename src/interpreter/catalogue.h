/* Where each name of the library comes from. The list of languages makes one catalogue, which every
 * interpreter of the process shares.
 *
 * In the prelude, a definition is found without reading it: it starts with "(define " or
 * "(define-syntax " in column 0, and its name is the next word on that line. A line such as
 * "(declare maps)" before it gives it a trait. */
#pragma once

#include "base/table.h"
#include "datum/form.h"
#include "interpreter/runtime.h"

struct Interpreter;

typedef enum Trait {
    TRAIT_KEYWORD = 1,
    TRAIT_CORE_KEYWORD = 2,     /* --core has it */
    TRAIT_SYSTEM = 4,           /* --sandbox leaves it out; a procedure's row implies this */
    TRAIT_DEFINES = 8,          /* through it, a running program can define names */
    TRAIT_MAPS = 16,            /* it is `map`, whose calls of its argument have no order */
    TRAIT_CORE_OF_R7RS = 32,    /* --core has it only in that dialect */
    TRAIT_GIVES_ARGUMENTS = 64, /* those of the command line; a procedure's row implies this */
} Trait;

typedef struct CatalogueEntry {
    const Symbol *name;
    unsigned traits;
    /* One of these three gives its meaning. */
    const void *special; /* a keyword that the expander itself knows */
    const Procedure *procedure;
    Span start; /* of its definition in the prelude */

    const Form *definition;     /* once that has been read */
    const Procedure *core_twin; /* its meaning under --core, if it has one */
    const char *arity_hint;     /* for a call with the wrong number of arguments; may be NULL */
} CatalogueEntry;

typedef struct Catalogue {
    Table entries; /* from a Symbol */
    /* The prelude and the top level are Scheme's, so it supplies these. */
    const Exp *(*expand_definition)(struct Interpreter *interpreter, const Form *definition);
    /* May give NULL. */
    const char *(*hint_for_undefined)(struct Interpreter *interpreter, const VariableExp *use);
} Catalogue;

/* These fail if a name is there already. */
CatalogueEntry *catalogue_add(Catalogue *catalogue, const Symbol *name, CatalogueEntry entry);
void catalogue_add_primitives(Catalogue *catalogue, const Primitive *primitives);
void catalogue_add_runtime(Catalogue *catalogue, const Runtime *runtime);

/* NULL if there is none. */
static inline CatalogueEntry *catalogue_entry(const Catalogue *catalogue, const Symbol *name)
{
    return table_get(&catalogue->entries, name);
}

/* The form that defines an entry of the prelude. */
const Form *catalogue_definition(CatalogueEntry *entry);
