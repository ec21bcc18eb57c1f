#include "fused/run/closures.h"

#include "fused/recognise/shapes.h"
#include "fused/run/calls.h"
#include "fused/run/direct.h"
#include "fused/run/loop.h"
#include "semantics/auxiliary.h"
#include "semantics/expressions.h"

/* tievals or tievalsrest, into the bottom frame. */
static Registers start_with_call(const CommandCont *theta)
{
    const Code *code = code_of(theta->call.procedure);
    size_t required = code->required;
    Values arguments = theta->call.arguments;
    Value rest = NULL_VALUE;
    if (code->has_rest) {
        Values extra = dropfirst(arguments, required);
        size_t count = values_count(extra);
        Value *items = NEW_ARRAY(Value, count + 1);
        values_to_array(extra, items);
        rest = list_of_array(items, count);
    }
    Value *fp = activation.base;
    fp[0] = theta->call.procedure;
    for (size_t slot = 1; slot <= required; slot++, arguments = values_rest(arguments)) {
        fp[slot] = arguments.first;
    }
    fp[1 + required] = rest;
    return enter_closure(fp);
}

static CommandCont run_call(const CommandCont *theta, Store *sigma)
{
    return run_clauses(machine_of(sigma), theta, start_with_call);
}

CommandCont call_step(Value closure, Values epsilons, const ExprCont *kappa)
{
    static const CommandKind kind = {EQUATION_OTHER, run_call};
    return (CommandCont){&kind, kappa, .call = {closure, epsilons}};
}

CommandCont apply_flat_closure(const Procedure *self, Values epsilons, const Point *omega,
                               const ExprCont *kappa)
{
    (void)omega;
    const LambdaExp *lambda = code_of(procedure_value(self))->function->lambda;
    size_t count = values_count(epsilons);
    if (lambda->has_rest ? count < lambda->required : count != lambda->required) {
        return wrong(lambda->has_rest ? WRONG_TOO_FEW_ARGUMENTS : WRONG_NUMBER_OF_ARGUMENTS);
    }
    return call_step(procedure_value(self), epsilons, kappa);
}

Signature flat_closure_signature(const Procedure *self)
{
    return lambda_signature(code_of(procedure_value(self))->function->lambda);
}
