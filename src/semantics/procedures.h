/* The built-in procedures that R5RS 7.2.4 defines. Each is in E* → K → C. */
#pragma once

#include "semantics/domains.h"

typedef CommandCont Meaning(Values epsilons, const ExprCont *kappa);

Meaning list, cons, less, add, car, cdr, setcar, eqv, apply, valueslist, cwcc, values, cwv;

/* What `eqv` sends. */
bool is_eqv(Value epsilon1, Value epsilon2);

/* A procedure of the initial store that is given by its meaning. The meaning checks the number of
 * its arguments: `least` and `most` are for messages. */
typedef struct Builtin {
    Procedure procedure;
    const char *name;
    size_t least;
    size_t most;
    Meaning *meaning;
    Equation equation;
    const struct Conduct *conduct; /* of one that has no equation (procedures/conduct.h) */
} Builtin;

extern const Behaviour builtin_behaviour;

#define BUILTIN(name, least, most, meaning, equation)                                              \
    {                                                                                              \
        {&builtin_behaviour}, name, least, most, meaning, equation                                 \
    }

/* Those above, under their Scheme names. The last entry has no name. */
extern const Builtin report_procedures[];
