/* Finds the variables that each closure must hold. It holds no others, so it keeps alive only what
 * it can still reach. */
#include "base/stack.h"
#include "fused/recognise/recogniser.h"

static void walk(const Shape *shape, Function *within);

static void own(LocalBinding **bindings, size_t count, Function *owner)
{
    for (size_t index = 0; index < count; index++) {
        bindings[index]->owner = owner;
    }
}

/* A function finds itself in its frame, so it does not capture its own name. */
static void capture(LocalBinding *binding, Function *within)
{
    while (within != binding->owner && within != binding->function &&
           table_get(&within->capture_numbers, binding) == NULL) {
        ARRAY_PUSH(&within->captured, binding);
        table_put(&within->capture_numbers, binding, (void *)(uintptr_t)within->captured.count);
        within = within->outer;
    }
}

static void walk_function(Function *function, Function *outer)
{
    Function *owner = function->is_loop ? outer : function;
    function->outer = outer;
    own(function->parameters, function->count, owner);
    walk(function->body, owner);
}

static void walk(const Shape *shape, Function *within)
{
    check_stack(shape->exp->span);
    if (shape->kind == SHAPE_LOCAL || shape->kind == SHAPE_SET_LOCAL) {
        capture(shape->binding, within);
    } else if (shape->kind == SHAPE_LAMBDA && shape->function->body != NULL) {
        walk_function(shape->function, within);
    } else if (shape->kind == SHAPE_LET || shape->kind == SHAPE_LETREC) {
        own(shape->bindings, shape->binding_count, within);
    }
    for (size_t index = 0; shape->kind == SHAPE_LETREC && index < shape->binding_count; index++) {
        walk_function(shape->bindings[index]->function, within);
    }
    for (size_t index = 0; index < shape->count; index++) {
        walk(shape->parts[index], within);
    }
}

void find_captures(Function *outermost)
{
    walk_function(outermost, NULL);
}
