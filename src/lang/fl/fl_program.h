/* Whole programs of FL and FLK: their forms, their arguments, the standard library, and Dprog of
 * Figure 6.4. Bad syntax fails with STATUS_SYNTAX. */
#pragma once

#include "lang/fl/desugar.h"

typedef struct FlProgram {
    bool has_sugar;  /* and the library; false for FLK */
    bool has_header; /* (fl ...) or (flk ...), rather than a bare expression */
    Span span;
    Names formals;
    const Sexp *body;
    Sexps definitions;
    Sexps inherited; /* definitions from -l or the REPL, which cannot see the program's names */
} FlProgram;

/* P ::= (fl (I*) E D*) | (flk (I*) E) | E */
FlProgram fl_program_of_form(const Sexp *form, bool has_sugar);
/* A file holds one P, and in FL it may have definitions before and after it. */
FlProgram fl_program_of_file(const Source *source, bool has_sugar, bool is_case_sensitive);

/* Reads each word as an s-expression. The last word is NULL. */
Terms fl_read_arguments(const char *const *words, bool is_case_sensitive);

/* The definitions of the standard library, in order. */
Sexps fl_library(void);

/* Dprog, as the figure has it but with only those standard identifiers that the program uses.
 * Its formals may have been renamed. */
typedef struct KernelProgram {
    Names formals;
    const Term *body;
} KernelProgram;

KernelProgram fl_desugar_program(const FlProgram *program);

/* The program as one term for the core, with its letrecs kept and its standard identifiers free.
 * Without `arguments` it is a curried procedure of its formals. */
const Term *fl_program_term(const FlProgram *program, const Terms *arguments);

/* What a program means if it is given the wrong number of arguments. */
const Term *fl_wrong_number_of_args(const FlProgram *program);
