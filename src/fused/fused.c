#include "fused/fused.h"

#include "fused/recognise/shapes.h"
#include "fused/run/calls.h"
#include "fused/run/direct.h"
#include "fused/run/loop.h"
#include "semantics/auxiliary.h"
#include "semantics/expressions.h"

Fused *fused_create(Machine *machine, bool is_metered)
{
    return NEW(Fused, machine, is_metered);
}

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

static CommandCont call_step(Value closure, Values epsilons, const ExprCont *kappa)
{
    static const CommandKind kind = {EQUATION_OTHER, run_call};
    return (CommandCont){&kind, kappa, .call = {closure, epsilons}};
}

CommandCont apply_flat_closure(const Procedure *self, Values epsilons, const ExprCont *kappa)
{
    const LambdaExp *lambda = code_of(procedure_value(self))->function->lambda;
    size_t count = values_count(epsilons);
    if (lambda->has_rest ? count < lambda->required : count != lambda->required) {
        return wrong(lambda->has_rest ? WRONG_TOO_FEW_ARGUMENTS : WRONG_NUMBER_OF_ARGUMENTS);
    }
    return call_step(procedure_value(self), epsilons, kappa);
}

static Signature flat_closure_signature(const Procedure *self)
{
    return lambda_signature(code_of(procedure_value(self))->function->lambda);
}

Code *code_of_function(Fused *fused, Function *function)
{
    if (function->code == NULL) {
        bool has_rest = function->lambda != NULL && function->lambda->has_rest;
        function->code =
            NEW(Code, {apply_flat_closure, flat_closure_signature}, NO_KEY,
                .required = (uint32_t)function->count - has_rest, .has_rest = has_rest,
                .is_users = function->body->exp->is_users, .function = function, .fused = fused);
    }
    return function->code;
}

static Value closure_of_nothing(Fused *fused, Function *function)
{
    return procedure_value(NEW(Procedure, &code_of_function(fused, function)->behaviour));
}

CommandCont fused_eval(Fused *fused, Exps exps, const ExprCont *kappa)
{
    fused_notice_assignments(fused);
    Function *program = recognise_program(exps, !fused->is_metered);
    return call_step(closure_of_nothing(fused, program), NO_VALUES, kappa);
}

Value fused_procedure(Fused *fused, const LambdaExp *lambda)
{
    Value procedure = closure_of_nothing(fused, recognise_procedure(lambda, !fused->is_metered));
    code_of(procedure)->is_map = !fused->is_metered && lambda->name == intern("map");
    return procedure;
}
