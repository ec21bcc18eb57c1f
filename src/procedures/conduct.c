#include "procedures/conduct.h"

#include "semantics/procedures.h"

/* The procedures of 7.2.4 read by `hold`, which is a step of its own. */
static Manner manner_of_equation(Equation equation)
{
    switch (equation) {
    case EQUATION_ADD:
        return MANNER_ADDS;
    case EQUATION_EQV:
        return MANNER_COMPARES_IDENTITY;
    case EQUATION_APPLY:
        return MANNER_READS_SPINES;
    case EQUATION_SETCAR:
        return MANNER_WRITES_CAR;
    case EQUATION_OTHER:
        return MANNER_SYSTEM;
    default:
        return MANNER_NONE;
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
                                        : (Conduct){manner_of_equation(builtin->equation)};
    }
    return (Conduct){MANNER_SYSTEM};
}
