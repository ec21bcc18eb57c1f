#include "procedures/conduct.h"

#include "semantics/procedures.h"

/* The procedures of 7.2.4 read by `hold`, which is a step of its own. */
static Conduct conduct_of_equation(Equation equation)
{
    switch (equation) {
    case EQUATION_ADD:
        return (Conduct){MANNER_ADDS};
    case EQUATION_EQV:
        return (Conduct){MANNER_COMPARES_IDENTITY};
    case EQUATION_APPLY:
        return (Conduct){MANNER_SPREADS_LAST};
    case EQUATION_SETCAR:
        return (Conduct){MANNER_WRITES_CAR, .stores_from = 2};
    case EQUATION_LIST:
    case EQUATION_CONS:
    case EQUATION_VALUES:
        return (Conduct){MANNER_NONE, .stores_from = 1};
    case EQUATION_OTHER:
        return (Conduct){MANNER_SYSTEM};
    default:
        return (Conduct){MANNER_NONE};
    }
}

Conduct conduct_of(const Procedure *procedure)
{
    if (procedure->behaviour == &primitive_behaviour) {
        const Primitive *primitive = (const Primitive *)procedure;
        return primitive->conduct != NULL
                   ? *primitive->conduct
                   : (Conduct){(Manner)(primitive->effect * MANNERS_PER_EFFECT)};
    }
    if (procedure->behaviour == &builtin_behaviour) {
        const Builtin *builtin = (const Builtin *)procedure;
        return builtin->conduct != NULL ? *builtin->conduct
                                        : conduct_of_equation(builtin->equation);
    }
    return (Conduct){MANNER_SYSTEM};
}
