#include "lang/fl/rewrite.h"

#include "base/assertion.h"
#include "base/stack.h"
#include "lang/fl/identifiers.h"

const Term *fl_initial_configuration(const FlProgram *program, Terms arguments)
{
    KernelProgram kernel = fl_desugar_program(program);
    if (arguments.count != kernel.formals.count) {
        return fl_wrong_number_of_args(program);
    }
    for (size_t index = 0; index < arguments.count; index++) {
        kernel.body =
            fl_substitute(arguments.items[index], kernel.formals.items[index], kernel.body);
    }
    return kernel.body;
}

bool fl_is_final(const Term *term)
{
    return term->kind == TERM_LITERAL || term->kind == TERM_PROC || term->kind == TERM_PAIR ||
           term->kind == TERM_ERROR;
}

static Outcomes outcome_of(const Term *value)
{
    return value->kind == TERM_LITERAL ? fl_outcome_of(value->literal)
           : value->kind == TERM_PROC  ? OUTCOME_PROCEDURE
           : value->kind == TERM_PAIR  ? OUTCOME_PAIR
                                       : OUTCOME_ERROR;
}

static void conclude(Transition *transition, const char *rule, const Term *before,
                     const Term *after)
{
    ARRAY_PUSH(&transition->proof, (Judgement){rule, before, after});
}

static void stick(Transition *transition, const char *fault, const Term *culprit)
{
    transition->fault = fault;
    transition->culprit = culprit;
}

/* The first of the first `count` parts that is an error form decides why the term is stuck. */
static bool sticks_on_error(Transition *transition, const Term *term, size_t count)
{
    for (size_t index = 0; index < count; index++) {
        if (term->parts[index]->kind == TERM_ERROR) {
            stick(transition, term->parts[index]->name->name, term->parts[index]);
            return true;
        }
    }
    return false;
}

static void rewrite(Transition *transition, const Term *term);

/* From Ei ⇒ Ei′, that (... Ei ...) ⇒ (... Ei′ ...) */
static void progress(Transition *transition, const char *rule, const Term *term, size_t position)
{
    rewrite(transition, term->parts[position]);
    if (transition->proof.count == 0) {
        sticks_on_error(transition, term, position);
        return;
    }
    const Term **parts = NEW_ARRAY(const Term *, term->count);
    memcpy(parts, term->parts, term->count * sizeof *parts);
    parts[position] = ARRAY_LAST(&transition->proof).after;
    conclude(transition, rule, term, term_like(term, parts));
}

/* (call (proc I E1) E2) ⇒ [E2/I]E1 */
static void rewrite_call(Transition *transition, const Term *term)
{
    const Term *rator = term->parts[0];
    if (!fl_is_final(rator)) {
        progress(transition, "call-operator", term, 0);
    } else if (rator->kind == TERM_PROC) {
        conclude(transition, "call-apply", term,
                 fl_substitute(term->parts[1], rator->name, rator->parts[0]));
    } else if (!sticks_on_error(transition, term, 1)) {
        stick(transition, "non-procedural-rator", term);
    }
}

/* (if #t E1 E2) ⇒ E1     (if #f E1 E2) ⇒ E2 */
static void rewrite_if(Transition *transition, const Term *term)
{
    const Term *test = term->parts[0];
    if (!fl_is_final(test)) {
        progress(transition, "if-test", term, 0);
    } else if (outcome_of(test) == OUTCOME_BOOLEAN) {
        bool truth = test->literal == TRUE_VALUE;
        conclude(transition, truth ? "if-true" : "if-false", term, term->parts[truth ? 1 : 2]);
    } else if (!sticks_on_error(transition, term, 1)) {
        stick(transition, "non-bool-in-if-test", term);
    }
}

static const char *truth_name(const Term *boolean)
{
    return boolean->literal == TRUE_VALUE ? "true" : "false";
}

static const char *axiom_name(const Term *term)
{
    const Term *first = term->parts[0];
    switch (term->primop->operation) {
    case OPERATION_TYPE_TEST:
        return format_text("%s-%s", term->primop->name, fl_type(outcome_of(first))->name);
    case OPERATION_NOT:
        return first->literal == FALSE_VALUE ? "not-1" : "not-2";
    case OPERATION_AND:
        return format_text("and-%s-%s", truth_name(first), truth_name(term->parts[1]));
    case OPERATION_OR:
        return format_text("or-%s-%s", truth_name(first), truth_name(term->parts[1]));
    default:
        return term->primop->name;
    }
}

static const Term *primop_result(const Term *term)
{
    const Primop *primop = term->primop;
    const Term *first = term->parts[0];
    if (primop_selects(primop)) {
        return first->parts[primop->operation == OPERATION_SECOND];
    }
    return term_literal(term->span, primop->operation == OPERATION_TYPE_TEST
                                        ? boolean_value((outcome_of(first) & primop->tested) != 0)
                                        : fl_calculate(primop, first->literal,
                                                       term->parts[term->count - 1]->literal));
}

/* Why no axiom applies to a primitive application of values, or NULL if one does. */
static const char *primop_fault(const Term *term)
{
    const Primop *primop = term->primop;
    if (term->count != primop->arity) {
        return primop_count_fault(primop, term->count);
    }
    for (size_t index = 0; index < term->count; index++) {
        if ((outcome_of(term->parts[index]) & primop->takes) == 0) {
            return fl_type(primop->takes)->fault;
        }
    }
    bool divides_by_zero = primop_divides(primop) && outcome_of(term->parts[1]) == OUTCOME_ZERO;
    return divides_by_zero ? "divide-by-zero" : NULL;
}

/* An error form is a value here, so the later operands are rewritten too. The chapter's valuation
 * functions stop at it, and so the two disagree on (primop + (error a) (rec x x)). */
static void rewrite_primop(Transition *transition, const Term *term)
{
    for (size_t index = 0; index < term->count; index++) {
        if (!fl_is_final(term->parts[index])) {
            const char *rule = term->count == 1  ? "unary-arg"
                               : term->count > 2 ? "prim-arg"
                               : index == 0      ? "binary-arg-1"
                                                 : "binary-arg-2";
            progress(transition, rule, term, index);
            return;
        }
    }
    if (sticks_on_error(transition, term, term->count)) {
        return;
    }
    const char *fault = primop_fault(term);
    if (fault != NULL) {
        stick(transition, fault, term);
    } else {
        conclude(transition, axiom_name(term), term, primop_result(term));
    }
}

static void rewrite(Transition *transition, const Term *term)
{
    check_stack(term->span);
    switch (term->kind) {
    case TERM_CALL:
        rewrite_call(transition, term);
        break;
    case TERM_IF:
        rewrite_if(transition, term);
        break;
    case TERM_PRIMOP:
        rewrite_primop(transition, term);
        break;
    case TERM_REC:
        /* (rec I E) ⇒ [(rec I E)/I]E */
        conclude(transition, "rec", term, fl_substitute(term, term->name, term->parts[0]));
        break;
    case TERM_VARIABLE:
        stick(transition, "unbound-variable", term);
        break;
    case TERM_LITERAL:
    case TERM_PROC:
    case TERM_PAIR:
    case TERM_ERROR:
    case TERM_LETREC:
        UNREACHABLE();
    }
}

Transition fl_transition(const Term *term)
{
    Transition transition = {0};
    rewrite(&transition, term);
    return transition;
}
