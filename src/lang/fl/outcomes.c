/* Finds what each expression can evaluate to. Sets start empty, and grow with each pass over the
 * program until a pass changes none. A definition is visited where it is first mentioned, so most
 * programs need only a few passes, and dead code is never visited. */
#include "base/assertion.h"
#include "base/stack.h"
#include "lang/fl/tree.h"

enum {
    MOST_PRECISE_PASSES = 24
};

typedef struct Inference {
    unsigned pass;
    bool has_changed;
    Functions called;
} Inference;

static Outcomes infer(Inference *inference, Node *node);

static void widen(Inference *inference, Outcomes *set, Outcomes more)
{
    Outcomes wider = inference->pass > MOST_PRECISE_PASSES ? OUTCOME_ANY : *set | more;
    inference->has_changed |= wider != *set;
    *set = wider;
}

static bool is_first_visit(const Inference *inference, Local *local)
{
    bool is_first = local->last_pass != inference->pass;
    local->last_pass = inference->pass;
    return is_first;
}

static Outcomes infer_call(Inference *inference, const Node *node)
{
    FlFunction *function = callee_of(node);
    for (size_t index = 0; index < node->parts.count; index++) {
        widen(inference, &function->parameters.items[index]->outcomes,
              infer(inference, node->parts.items[index]));
    }
    if (node->kind == NODE_LET || is_first_visit(inference, node->local)) {
        widen(inference, &function->outcomes, infer(inference, function->body));
        if (inference->pass == 1) {
            ARRAY_PUSH(&inference->called, function);
        }
    }
    return function->outcomes;
}

static Outcomes infer_variable(Inference *inference, Local *local)
{
    if (local->value != NULL && is_first_visit(inference, local)) {
        widen(inference, &local->outcomes, infer(inference, local->value));
    }
    return local->outcomes;
}

static Outcomes infer_procedure(Inference *inference, const FlFunction *function)
{
    for (size_t index = 0; index < function->parameters.count; index++) {
        function->parameters.items[index]->outcomes = OUTCOME_ANY;
    }
    infer(inference, function->body);
    return OUTCOME_PROCEDURE;
}

static Outcomes infer_parts(Inference *inference, const Node *node, size_t from)
{
    Outcomes outcomes = 0;
    for (size_t index = from; index < node->parts.count; index++) {
        outcomes |= infer(inference, node->parts.items[index]);
    }
    return outcomes;
}

bool primop_may_refuse(const Node *node)
{
    bool may_refuse = node->parts.count != node->primop->arity;
    for (size_t index = 0; index < node->parts.count; index++) {
        may_refuse |= !values_are_within(node->parts.items[index]->outcomes,
                                         primop_accepts(node->primop, index));
    }
    return may_refuse;
}

/* Sums and products of natural numbers are followed, since counters are made of them. */
static Outcomes results_of_primop(const Node *node)
{
    PrimopKind operation = node->primop->operation;
    if (node->parts.count != 2 || (operation != OPERATION_ADD && operation != OPERATION_MULTIPLY)) {
        return node->primop->gives;
    }
    Outcomes left = node->parts.items[0]->outcomes;
    Outcomes right = node->parts.items[1]->outcomes;
    if (((left | right) & OUTCOME_NEGATIVE) != 0) {
        return OUTCOME_INTEGER;
    }
    return OUTCOME_POSITIVE |
           ((operation == OPERATION_ADD ? left & right : left | right) & OUTCOME_ZERO);
}

static Outcomes outcomes_of(Inference *inference, const Node *node)
{
    switch (node->kind) {
    case NODE_LITERAL:
        return fl_outcome_of(node->literal);
    case NODE_VARIABLE:
        return infer_variable(inference, node->local) & ~node->ruled_out;
    case NODE_ERROR:
        return OUTCOME_ERROR;
    case NODE_PRIMOP: {
        Outcomes passed_on = infer_parts(inference, node, 0) & OUTCOME_ERROR;
        return results_of_primop(node) | (primop_may_refuse(node) ? OUTCOME_ERROR : passed_on);
    }
    case NODE_IF: {
        bool may_refuse = (infer(inference, node->parts.items[0]) & ~OUTCOME_BOOLEAN) != 0;
        return infer_parts(inference, node, 1) | (may_refuse ? OUTCOME_ERROR : 0);
    }
    case NODE_PROCEDURE:
        return infer_procedure(inference, node->function);
    case NODE_CALL:
    case NODE_LET:
        return infer_call(inference, node);
    case NODE_LETREC:
        return infer_parts(inference, node, 0);
    case NODE_PAIR:
        infer_parts(inference, node, 0);
        return OUTCOME_PAIR;
    case NODE_APPLY:
        infer_parts(inference, node, 0);
        return OUTCOME_ANY;
    }
    UNREACHABLE();
}

static Outcomes infer(Inference *inference, Node *node)
{
    check_stack(node->span);
    node->outcomes = outcomes_of(inference, node);
    return node->outcomes;
}

Functions fl_infer_outcomes(Node *root)
{
    Inference inference = {0};
    do {
        inference.pass++;
        inference.has_changed = false;
        infer(&inference, root);
    } while (inference.has_changed);
    return inference.called;
}
