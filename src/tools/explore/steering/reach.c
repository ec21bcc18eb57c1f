#include "tools/explore/steering/reach.h"

#include "base/array.h"
#include "base/table.h"

/* The cells of an object from `next` on. */
typedef struct Remainder {
    Value owner;
    size_t next;
} Remainder;

size_t each_cell(Location root, size_t most, CellVisitor *visit, void *context)
{
    ARRAY(Remainder) pending = {0};
    Table seen = {0};
    Value owner = NO_VALUE;
    Location cell = root;
    for (size_t visited = 1;; visited++) {
        visit(context, owner, cell);
        bool has_cells = is_pair(*cell) || (is_vector(*cell) && as_vector(*cell)->length > 0);
        if (has_cells && table_get(&seen, *cell) == NULL) {
            table_put(&seen, *cell, *cell);
            ARRAY_PUSH(&pending, (Remainder){*cell});
        }
        if (pending.count == 0 || visited == most) {
            return visited;
        }
        owner = ARRAY_LAST(&pending).owner;
        size_t index = ARRAY_LAST(&pending).next++;
        cell = is_vector(owner) ? &as_vector(owner)->elements[index]
               : index == 0     ? &as_pair(owner)->car
                                : &as_pair(owner)->cdr;
        pending.count -= index + 1 == (is_vector(owner) ? as_vector(owner)->length : 2);
    }
}

static void add_all(ExpList *list, Exps exps)
{
    for (uint32_t index = 0; index < exps.count; index++) {
        ARRAY_PUSH(list, exps.items[index]);
    }
}

void add_subexpressions(ExpList *list, const Exp *exp)
{
    switch (exp->kind) {
    case EXP_CONSTANT:
    case EXP_VARIABLE:
        break;
    case EXP_CALL:
        add_all(list, ((const CallExp *)exp)->parts);
        break;
    case EXP_LAMBDA:
        add_all(list, ((const LambdaExp *)exp)->commands);
        ARRAY_PUSH(list, ((const LambdaExp *)exp)->body);
        break;
    case EXP_IF:
        ARRAY_PUSH(list, ((const IfExp *)exp)->test);
        ARRAY_PUSH(list, ((const IfExp *)exp)->consequent);
        if (((const IfExp *)exp)->alternate != NULL) {
            ARRAY_PUSH(list, ((const IfExp *)exp)->alternate);
        }
        break;
    case EXP_SET:
        ARRAY_PUSH(list, ((const SetExp *)exp)->value);
        break;
    }
}
