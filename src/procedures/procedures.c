#include "procedures/procedures.h"

const Primitive *const primitive_tables[] = {
    equivalence_primitives,    number_primitives, integer_primitives,
    transcendental_primitives, list_primitives,   symbol_primitives,
    character_primitives,      string_primitives, vector_primitives,
    control_primitives,        port_primitives,   input_primitives,
    output_primitives,         system_primitives, NULL,
};
