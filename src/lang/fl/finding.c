#include "lang/fl/finding.h"

#include "numbers/number.h"

static bool is_primitive_application(const Node *node)
{
    return node->kind == NODE_PRIMOP && node->parts.count == node->primop->arity;
}

/* Whether (O 0 bound) has that truth. */
static bool zero_passes(const Node *test, bool truth)
{
    const Node *bound = test->parts.items[1];
    return bound->kind != NODE_LITERAL || !is_exact_integer(bound->literal) ||
           fl_calculate(test->primop, fixnum_value(0), bound->literal) == boolean_value(truth);
}

TestFinding fl_finding_of_test(const Node *test, bool truth)
{
    while (is_primitive_application(test) && test->primop->operation == OPERATION_NOT) {
        test = test->parts.items[0];
        truth = !truth;
    }
    if (!is_primitive_application(test) || test->parts.items[0]->kind != NODE_VARIABLE) {
        return (TestFinding){0};
    }
    const Primop *primop = test->primop;
    TestFinding finding = {test->parts.items[0]->local, primop->takes};
    if (primop->operation == OPERATION_TYPE_TEST) {
        finding.outcomes &= truth ? primop->tested : ~primop->tested;
    } else if (primop->takes == OUTCOME_INTEGER && primop->gives == OUTCOME_BOOLEAN &&
               !zero_passes(test, truth)) {
        finding.outcomes = OUTCOME_NONZERO;
    }
    return finding;
}
