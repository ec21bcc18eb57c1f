#include "semantics/primitive.h"

#include "semantics/auxiliary.h"

static CommandCont run_primitive(const CommandCont *self, Store *sigma)
{
    Machine *machine = machine_of(sigma);
    size_t count = values_count(self->call.arguments);
    Value few[8];
    Value *arguments = count <= COUNT_OF(few) ? few : NEW_ARRAY(Value, count);
    values_to_array(self->call.arguments, arguments);
    /* The primitive may run the machine again, which overwrites *self. */
    const ExprCont *kappa = self->kappa;
    machine->primitive = (const Primitive *)as_procedure(self->call.procedure);
    return send(machine->primitive->function(machine, count, arguments), kappa);
}

const CommandKind primitive_kind = {EQUATION_OTHER, run_primitive};

static CommandCont apply_primitive(const Procedure *self, Values epsilons, const Point *omega,
                                   const ExprCont *kappa)
{
    (void)omega;
    const Primitive *primitive = (const Primitive *)self;
    size_t count = values_count(epsilons);
    if (count < primitive->least || count > primitive->most) {
        return wrong(WRONG_NUMBER_OF_ARGUMENTS);
    }
    return (CommandCont){&primitive_kind, kappa, .call = {procedure_value(self), epsilons}};
}

static Signature primitive_signature(const Procedure *self)
{
    const Primitive *primitive = (const Primitive *)self;
    return (Signature){primitive->name, primitive->least, primitive->most, NULL};
}

const Behaviour primitive_behaviour = {apply_primitive, primitive_signature};
