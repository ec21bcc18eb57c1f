#include "fused/fused.h"

#include "fused/batches.h"
#include "fused/compile/assumptions.h"
#include "fused/recognise/shapes.h"
#include "fused/run/closures.h"
#include "fused/run/control.h"
#include "fused/run/loop.h"
#include "semantics/continuations.h"

Fused *fused_create(Machine *machine, bool is_metered)
{
    static const Runner runner = {
        clause_address, &frame_kind, {apply_flat_closure, flat_closure_signature}};
    return NEW(Fused, machine, &runner, is_metered);
}

void fused_notice_assignments(Fused *fused)
{
    withdraw_broken_assumptions(fused);
}

CommandCont fused_eval(Fused *fused, Exps exps, const ExprCont *kappa)
{
    fused_notice_assignments(fused);
    return eval_in_batches(fused, exps, kappa);
}

Value fused_procedure(Fused *fused, const LambdaExp *lambda, bool is_map)
{
    Value procedure = closure_of_nothing(fused, recognise_procedure(lambda, !fused->is_metered));
    code_of(procedure)->is_map = !fused->is_metered && is_map;
    return procedure;
}

const Point *journey_destination(const ExprCont *kappa)
{
    return kappa->kind == &then_travel_kind ? ((const ThenTravel *)kappa)->arrival->omega
                                            : destination_in_frame(kappa);
}
