/* What identifiers mean at the point that a walk over syntax has reached: the chapter's symbol
 * table, kept as one stack. A zeroed Scope is empty. */
#pragma once

#include "base/array.h"
#include "base/symbol.h"
#include "base/table.h"

typedef struct NameScope {
    Table meanings;
    ARRAY(TableEntry) hidden; /* each name bound, with the meaning that it had before */
} NameScope;

/* NULL if the name is not bound. */
static inline void *scope_lookup(const NameScope *scope, const Symbol *name)
{
    return table_get(&scope->meanings, name);
}

static inline void scope_bind(NameScope *scope, const Symbol *name, const void *meaning)
{
    ARRAY_PUSH(&scope->hidden, (TableEntry){name, scope_lookup(scope, name)});
    table_put(&scope->meanings, name, meaning);
}

static inline size_t scope_mark(const NameScope *scope)
{
    return scope->hidden.count;
}

/* Undoes the bindings made since the mark. */
static inline void scope_leave(NameScope *scope, size_t mark)
{
    while (scope->hidden.count > mark) {
        TableEntry entry = ARRAY_POP(&scope->hidden);
        table_put(&scope->meanings, entry.key, entry.value);
    }
}
