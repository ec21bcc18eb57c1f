/* Random programs, for comparing one implementation with another. A program is a function of its
 * repertoire, seed and index alone, so a campaign can be cut up and replayed in any way. */
#pragma once

#include <stdint.h>

typedef enum {
    /* One closed expression in the syntax of 7.2.1, over the procedures of 7.2.4, - and *. Its
     * constants are built from integers, booleans, symbols, pairs and (). It may go wrong or loop. */
    REPERTOIRE_PROTOCOL,
    /* The same, and also characters, strings, vectors, #!undefined and unbound variables. */
    REPERTOIRE_CORE,
    /* Those two with dynamic-wind, and with jumps into, out of and across its extents. */
    REPERTOIRE_WINDING_PROTOCOL,
    REPERTOIRE_WINDING_CORE,
    /* One R5RS expression whose answer the report determines. It ends, prints nothing, does nothing
     * that is an error, and depends on no order of evaluation and no unspecified value. Its one value
     * is built from exact integers, booleans, symbols, characters, strings, pairs and vectors. */
    REPERTOIRE_PORTABLE,
    /* Top-level forms of full Scheme, which may print, redefine built-in procedures, return any
     * number of values, go wrong or loop: run them with fuel. */
    REPERTOIRE_FULL,
    /* Likewise, but they redefine built-in procedures through `eval`, under code that is running or
     * captured. They call (collect), which whoever runs them defines. */
    REPERTOIRE_REDEFINING,
} Repertoire;

/* The text is one line, and belongs to the collector. */
const char *generate_program(Repertoire repertoire, uint64_t seed, uint64_t index);
