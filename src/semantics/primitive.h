/* The built-in procedures that have no equation in 7.2.4 and take no part in control. Each is a C
 * function f from arguments to one value, and means   λε*κσ. send (f ε* σ) κ σ.
 * It goes wrong by failing (base/failure.h). */
#pragma once

#include "semantics/machine.h"

/* `count` is within the primitive's bounds. The array does not outlive the call. */
typedef Value PrimitiveFunction(Machine *machine, size_t count, const Value *arguments);

/* The most that a primitive does, besides making new objects and going wrong. */
typedef enum Effect {
    EFFECT_NONE,   /* its result does not depend on the contents of any location */
    EFFECT_READS,  /* may read any location that its arguments reach */
    EFFECT_WRITES, /* updates locations of its first argument */
    EFFECT_WORLD,  /* reads, and uses ports, the clock or other state outside the store */
    EFFECT_SYSTEM, /* likewise, and touches files or the process environment */
} Effect;

typedef struct Primitive {
    Procedure procedure;
    const char *name;
    size_t least;
    size_t most; /* or ANY_NUMBER */
    Effect effect;
    PrimitiveFunction *function;
    const struct Conduct *conduct; /* NULL, or more about the effect (procedures/conduct.h) */
} Primitive;

extern const Behaviour primitive_behaviour;

/* An entry of a table of primitives. The last entry of a table has no name. */
#define PRIMITIVE(name, least, most, effect, function)                                             \
    {                                                                                              \
        {&primitive_behaviour}, name, least, most, EFFECT_##effect, function                       \
    }

/* The step that calls the function. It uses the member `call` of CommandCont. */
extern const CommandKind primitive_kind;
