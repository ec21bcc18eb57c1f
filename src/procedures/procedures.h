/* Every primitive, in tables that follow the sections of chapter 6. */
#pragma once

#include "procedures/conduct.h"

extern const Primitive equivalence_primitives[];    /* 6.1, and the predicates of 6.3.1 and 6.4 */
extern const Primitive number_primitives[];         /* 6.2.5: predicates and arithmetic */
extern const Primitive integer_primitives[];        /* 6.2.5: division and rounding */
extern const Primitive transcendental_primitives[]; /* 6.2.5 from exp on, and 6.2.6 */
extern const Primitive list_primitives[];           /* 6.3.2 */
extern const Primitive symbol_primitives[];         /* 6.3.3 */
extern const Primitive character_primitives[];      /* 6.3.4 */
extern const Primitive string_primitives[];         /* 6.3.5 */
extern const Primitive vector_primitives[];         /* 6.3.6 */
extern const Primitive control_primitives[];        /* 6.4 and 6.5 */
extern const Primitive port_primitives[];           /* 6.6.1 */
extern const Primitive input_primitives[];          /* 6.6.2 */
extern const Primitive output_primitives[];         /* 6.6.3 */
extern const Primitive system_primitives[];         /* 6.6.4, and extensions */

/* The tables above, followed by NULL. */
extern const Primitive *const primitive_tables[];
