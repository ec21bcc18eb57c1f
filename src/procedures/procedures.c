#include "procedures/procedures.h"

/* A table is empty until its own file defines it. */
__attribute__((weak)) const Primitive control_primitives[1] = {0};
__attribute__((weak)) const Primitive port_primitives[1] = {0};
__attribute__((weak)) const Primitive input_primitives[1] = {0};
__attribute__((weak)) const Primitive output_primitives[1] = {0};
__attribute__((weak)) const Primitive system_primitives[1] = {0};

const Primitive *const primitive_tables[] = {
    equivalence_primitives,    number_primitives, integer_primitives,
    transcendental_primitives, list_primitives,   symbol_primitives,
    character_primitives,      string_primitives, vector_primitives,
    control_primitives,        port_primitives,   input_primitives,
    output_primitives,         system_primitives, NULL,
};
