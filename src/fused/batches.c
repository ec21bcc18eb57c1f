#include "fused/batches.h"

#include "base/stack.h"
#include "fused/recognise/recogniser.h"
#include "fused/run/closures.h"
#include "semantics/auxiliary.h"
#include "semantics/continuations.h"
#include "semantics/expressions.h"

enum {
    BATCH_BYTES = 32768 /* of source text */
};

typedef struct Batch {
    Fused *fused;
    Exps forms;
    Exps later_forms;
    bool has_run;
    Value procedure; /* kept once a continuation has come back to the batch; NO_VALUE until then */
    struct Batch *next;
} Batch;

/* λε*. the batches after this one, with κ */
typedef struct ThenBatch {
    ExprCont kappa;
    Batch *batch;
} ThenBatch;

/* A long procedure with no loop. The equations run its first call, and the second compiles it. */
typedef struct LongProcedure {
    Procedure procedure;
    Fused *fused;
    const Closure *closure;
    bool has_run;
} LongProcedure;

static bool makes_procedure(const Exp *exp);

static bool any_makes_procedure(Exps exps)
{
    while (!exps_are_empty(exps) && !makes_procedure(exps_first(exps))) {
        exps = exps_rest(exps);
    }
    return !exps_are_empty(exps);
}

/* Whether it has a lambda expression that is not applied at once. Without one it has no loop. */
static bool makes_procedure(const Exp *exp)
{
    check_stack(exp->span);
    switch (exp->kind) {
    case EXP_CONSTANT:
    case EXP_VARIABLE:
        return false;
    case EXP_LAMBDA:
        return true;
    case EXP_SET:
        return makes_procedure(((const SetExp *)exp)->value);
    case EXP_IF: {
        const IfExp *conditional = (const IfExp *)exp;
        const Exp *parts[] = {conditional->test, conditional->consequent, conditional->alternate};
        return any_makes_procedure((Exps){parts, conditional->alternate == NULL ? 2 : 3, 0});
    }
    case EXP_CALL: {
        Exps parts = ((const CallExp *)exp)->parts;
        const LambdaExp *let = let_lambda(exp);
        return let == NULL ? any_makes_procedure(parts)
                           : any_makes_procedure(exps_rest(parts)) ||
                                 any_makes_procedure(let->commands) || makes_procedure(let->body);
    }
    }
    UNREACHABLE();
}

static CommandCont apply_long(const Procedure *self, Values epsilons, const Point *omega,
                              const ExprCont *kappa)
{
    LongProcedure *long_one = (LongProcedure *)self;
    if (long_one->has_run) {
        Function *function = recognise_procedure(long_one->closure->lambda, true);
        long_one->procedure.behaviour = &code_of_function(long_one->fused, function)->behaviour;
    }
    const Procedure *callee = long_one->has_run ? self : &long_one->closure->procedure;
    long_one->has_run = true;
    return callee->behaviour->apply(callee, epsilons, omega, kappa);
}

static Signature long_signature(const Procedure *self)
{
    return signature_of(procedure_value(&((const LongProcedure *)self)->closure->procedure));
}

/* What the equations are to evaluate in place of the form, or NULL if it should be compiled. */
static const Exp *for_the_equations(Fused *fused, const Exp *form)
{
    static const Behaviour behaviour = {apply_long, long_signature};
    const SetExp *set = (const SetExp *)form;
    if (form->kind != EXP_SET || set->value->kind != EXP_LAMBDA || fused->is_metered) {
        return makes_procedure(form) ? NULL : form;
    }
    const LambdaExp *lambda = (const LambdaExp *)set->value;
    if (any_makes_procedure(lambda->commands) || makes_procedure(lambda->body)) {
        return NULL;
    }
    LongProcedure *value = NEW(LongProcedure, {&behaviour}, fused, make_closure(lambda, NULL));
    return make_assignment(form->span, set->variable,
                           make_constant(form->span, procedure_value(&value->procedure)));
}

static size_t bytes_of(const Exp *exp)
{
    return exp->span.end - exp->span.start;
}

static Batch *first_batch(Fused *fused, Exps exps)
{
    uint32_t end = exps.from + 1;
    size_t bytes = bytes_of(exps_first(exps));
    while (end < exps.count && (bytes += bytes_of(exps.items[end])) < BATCH_BYTES) {
        end++;
    }
    return NEW(Batch, fused, {exps.items, end, exps.from}, {exps.items, exps.count, end},
               .procedure = NO_VALUE);
}

static CommandCont run_batch(Batch *batch, const ExprCont *kappa);

static CommandCont resume_batch(const void *self, Values ignored)
{
    (void)ignored;
    const ThenBatch *then = self;
    Batch *batch = then->batch;
    if (batch->next == NULL) {
        batch->next = first_batch(batch->fused, batch->later_forms);
    }
    memory_keep_tight();
    return run_batch(batch->next, then->kappa.next);
}

/* Unless the batch is the last, a constant follows its forms, which are all commands. */
static Exps body_of(const Batch *batch)
{
    Exps forms = batch->forms;
    if (exps_are_empty(batch->later_forms)) {
        return forms;
    }
    ExpList body = {0};
    for (; !exps_are_empty(forms); forms = exps_rest(forms)) {
        ARRAY_PUSH(&body, exps_first(forms));
    }
    ARRAY_PUSH(&body, make_constant(forms.items[forms.count - 1]->span, UNSPECIFIED));
    return (Exps){body.items, (uint32_t)body.count, 0};
}

static CommandCont run_batch(Batch *batch, const ExprCont *kappa)
{
    static const ContKind then_batch_kind = {EQUATION_COMMANDS, .resume = resume_batch};
    Fused *fused = batch->fused;
    bool is_last = exps_are_empty(batch->later_forms);
    if (!is_last) {
        kappa = &NEW(ThenBatch, {&then_batch_kind, kappa, NULL}, batch)->kappa;
    }
    /* A long form is a batch by itself. The equations run it sooner than it could be compiled. */
    const Exp *form = exps_first(batch->forms);
    form = bytes_of(form) < BATCH_BYTES ? NULL : for_the_equations(fused, form);
    if (form != NULL) {
        return is_last ? eval(form, NULL, kappa)
                       : eval_commands(make_exps(1, &form), NULL, send(UNSPECIFIED, kappa));
    }
    Value procedure = batch->procedure;
    if (procedure == NO_VALUE) {
        procedure =
            closure_of_nothing(fused, recognise_program(body_of(batch), !fused->is_metered));
    }
    batch->procedure = batch->has_run ? procedure : NO_VALUE;
    batch->has_run = true;
    return call_step(procedure, NO_VALUES, kappa);
}

CommandCont eval_in_batches(Fused *fused, Exps exps, const ExprCont *kappa)
{
    return run_batch(first_batch(fused, exps), kappa);
}
