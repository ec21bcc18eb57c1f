/* Finds the parameters whose operands a caller may evaluate without changing the program's meaning.
 * That an operand is needed is not enough, since FL tells one error from another, and an error from
 * an infinite loop. There are two safe cases:
 *
 *   - The parameter leads: the function demands it before anything else can go wrong or loop, except
 *     the parameters that lead before it. Callers evaluate these in the same order.
 *   - The function needs the parameter, in that it loops if the parameter does, and no operand for it
 *     can go wrong. Then it makes no difference when the operand is evaluated.
 *
 * The operand of a needed parameter that can go wrong may still be tried early, if its error is kept
 * until it is demanded. */
#include "base/assertion.h"
#include "base/stack.h"
#include "lang/fl/tree.h"

enum {
    MOST_PASSES = 24
};

static bool contains(const Demanded *set, const Local *local)
{
    for (size_t index = 0; index < set->count; index++) {
        if (set->items[index] == local) {
            return true;
        }
    }
    return false;
}

/* Returns false if there is no room. */
static bool add(Demanded *set, const Local *local)
{
    if (contains(set, local)) {
        return true;
    }
    if (set->count == MOST_DEMANDED) {
        return false;
    }
    set->items[set->count++] = local;
    return true;
}

/* The parameters that an expression demands first, in order. */
typedef struct Lead {
    Demanded order;
    bool is_whole; /* once they have values, it surely gives a value */
} Lead;

/* Extends the order with the node's lead, and returns whether that is whole. */
static bool follow(const Node *node, Demanded *order);

static bool follow_call(const Node *node, Demanded *order)
{
    const FlFunction *function = callee_of(node);
    const Lead *lead = function->lead;
    for (size_t index = 0; lead != NULL && index < lead->order.count; index++) {
        const Local *local = lead->order.items[index];
        if (!(local->owner == function ? follow(node->parts.items[local->position], order)
                                       : add(order, local))) {
            return false;
        }
    }
    return lead != NULL && lead->is_whole;
}

static bool follow_branches(const Node *node, Demanded *order)
{
    Demanded *other = memcpy(allocate(sizeof *order), order, sizeof *order);
    bool is_whole = follow(node->parts.items[1], order);
    is_whole &= follow(node->parts.items[2], other);
    size_t common = 0;
    while (common < order->count && common < other->count &&
           order->items[common] == other->items[common]) {
        common++;
    }
    is_whole &= common == order->count && common == other->count;
    order->count = common;
    return is_whole;
}

static bool follow(const Node *node, Demanded *order)
{
    check_stack(node->span);
    switch (node->kind) {
    case NODE_VARIABLE:
        return node->local->owner != NULL && add(order, node->local);
    case NODE_PRIMOP:
        for (size_t index = 0; index < node->parts.count; index++) {
            if (!follow(node->parts.items[index], order)) {
                return false;
            }
        }
        return !primop_may_refuse(node) && !primop_selects(node->primop);
    case NODE_IF:
        return follow(node->parts.items[0], order) &&
               values_are_within(node->parts.items[0]->outcomes, OUTCOME_BOOLEAN) &&
               follow_branches(node, order);
    case NODE_CALL:
    case NODE_LET:
        return follow_call(node, order);
    case NODE_APPLY:
    case NODE_LETREC:
        return follow(node->parts.items[0], order) && node->kind == NODE_LETREC;
    case NODE_ERROR:
        return false;
    case NODE_LITERAL:
    case NODE_PAIR:
    case NODE_PROCEDURE:
        return true;
    }
    UNREACHABLE();
}

/* Sets of needed parameters never change once made, and NULL is the set of all. */

static const Demanded nothing;

static const Demanded *either(const Demanded *left, const Demanded *right)
{
    if (left == NULL || right == NULL) {
        return NULL;
    }
    if (left->count == 0 || right->count == 0) {
        return left->count == 0 ? right : left;
    }
    Demanded *set = memcpy(allocate(sizeof *left), left, sizeof *left);
    for (size_t index = 0; index < right->count; index++) {
        add(set, right->items[index]);
    }
    return set;
}

static const Demanded *both(const Demanded *left, const Demanded *right)
{
    if (left == NULL || right == NULL) {
        return left == NULL ? right : left;
    }
    Demanded *set = allocate(sizeof *set);
    for (size_t index = 0; index < left->count; index++) {
        if (contains(right, left->items[index])) {
            add(set, left->items[index]);
        }
    }
    return set;
}

static const Demanded *only(const Local *local)
{
    Demanded *set = allocate(sizeof *set);
    add(set, local);
    return set;
}

static const Demanded *needs_of(const Node *node);

static const Demanded *needs_of_call(const Node *node)
{
    const FlFunction *function = callee_of(node);
    if (function->needs == NULL) {
        return NULL;
    }
    const Demanded *needs = &nothing;
    for (size_t index = 0; index < function->needs->count; index++) {
        const Local *local = function->needs->items[index];
        needs =
            either(needs, local->owner == function ? needs_of(node->parts.items[local->position])
                                                   : only(local));
    }
    return needs;
}

/* An operand that goes wrong keeps the later ones from being demanded. */
static const Demanded *needs_of_operands(const Node *node)
{
    const Demanded *needs = &nothing;
    for (size_t index = 0; index < node->parts.count; index++) {
        needs = either(needs, needs_of(node->parts.items[index]));
        if (may_go_wrong(node->parts.items[index])) {
            break;
        }
    }
    return needs;
}

static const Demanded *needs_of(const Node *node)
{
    check_stack(node->span);
    Node *const *parts = node->parts.items;
    switch (node->kind) {
    case NODE_VARIABLE:
        return node->local->owner != NULL ? only(node->local) : &nothing;
    case NODE_PRIMOP:
        return needs_of_operands(node);
    case NODE_IF:
        return (parts[0]->outcomes & ~OUTCOME_BOOLEAN) != 0
                   ? needs_of(parts[0])
                   : either(needs_of(parts[0]), both(needs_of(parts[1]), needs_of(parts[2])));
    case NODE_CALL:
    case NODE_LET:
        return needs_of_call(node);
    case NODE_APPLY:
    case NODE_LETREC:
        return needs_of(parts[0]);
    case NODE_LITERAL:
    case NODE_ERROR:
    case NODE_PAIR:
    case NODE_PROCEDURE:
        return &nothing;
    }
    UNREACHABLE();
}

/* Every function starts out needing everything, and each pass takes away what it cannot confirm.
 * Returns whether this one took anything. */
static bool narrow_needs(Functions functions, bool gives_up)
{
    bool has_changed = false;
    for (size_t index = 0; index < functions.count; index++) {
        FlFunction *function = functions.items[index];
        const Demanded *before = function->needs;
        const Demanded *after = gives_up ? &nothing : both(before, needs_of(function->body));
        has_changed |= after != NULL && (before == NULL || after->count < before->count);
        function->needs = after;
    }
    return has_changed;
}

static void pass_by_value(FlFunction *function, Local *parameter)
{
    if (!parameter->is_by_value) {
        parameter->is_by_value = true;
        ARRAY_PUSH(&function->by_value, parameter);
    }
}

static void choose_passing(FlFunction *function)
{
    const Demanded *order = &function->lead->order;
    for (size_t index = 0; index < order->count && order->items[index]->owner == function;
         index++) {
        pass_by_value(function, function->parameters.items[order->items[index]->position]);
    }
    for (size_t index = 0; index < function->parameters.count; index++) {
        Local *parameter = function->parameters.items[index];
        parameter->is_needed = function->needs != NULL && contains(function->needs, parameter);
        if (parameter->is_needed && (parameter->outcomes & OUTCOME_ERROR) == 0) {
            pass_by_value(function, parameter);
        }
    }
}

void fl_analyse_strictness(Functions functions)
{
    for (size_t index = 0; index < functions.count; index++) {
        Lead *lead = allocate(sizeof *lead);
        lead->is_whole = follow(functions.items[index]->body, &lead->order);
        functions.items[index]->lead = lead;
    }
    for (unsigned pass = 1; narrow_needs(functions, pass > MOST_PASSES); pass++) {
    }
    for (size_t index = 0; index < functions.count; index++) {
        choose_passing(functions.items[index]);
    }
}
