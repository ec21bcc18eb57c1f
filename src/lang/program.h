/* A program as a command line gives it: the text, the language, the options and what to load first.
 * Tools that run a program many times make a new interpreter for each run. */
#pragma once

#include "base/array.h"
#include "lang/languages.h"

typedef struct Program {
    Options options;
    const Language *language;
    const Source *source;           /* NULL for a REPL */
    ARRAY(const Source *) preloads; /* only if the language can `interact` */
    bool uses_slib;                 /* only in Scheme */
    bool prints_values;
} Program;

/* Whether it can read the arguments in its options. It must have a source, of which nothing is run. */
bool program_reads_arguments(const Program *program);

/* Initialises SLIB if it is wanted, and loads the preloads. */
void program_prepare(const Program *program, Interpreter *interpreter);

/* Runs the source in a prepared interpreter, prints the final values to the current output port if
 * that is wanted, and calls a script's `main`. It does not flush. */
void program_run(const Program *program, Interpreter *interpreter);

/* Writes each value on a line of its own, to the current output port. */
void print_values(World *world, Values values);
