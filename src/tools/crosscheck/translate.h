/* From a Scheme program to one line of the oracle protocol: the expression that section 7.2 gives as
 * the program's meaning, with its macros and derived forms expanded. */
#pragma once

#include "base/array.h"
#include "base/source.h"
#include "base/table.h"
#include "interpreter/options.h"

typedef struct TranslationOptions {
    bool is_core;       /* the program is read as under --core */
    bool protocol_only; /* the line must be closed, and keep to the protocol's constants */
    Dialect dialect;
} TranslationOptions;

/* Something that the program uses and the model does not have. */
typedef struct Lack {
    const char *what; /* such as "the procedure display" */
    Span span;        /* of its first use */
} Lack;

typedef ARRAY(Lack) Lacks;

/* A way in which the line means something other than the program, in some runs only. */
typedef struct Caveat {
    Lack lack;
    const char *phrase; /* with which one of the two then goes wrong; NULL if neither need */
} Caveat;

typedef struct Translation {
    const Source *source;
    TranslationOptions options;
    const char *line; /* NULL if anything is lacking */
    Lacks lacks;
    ARRAY(Caveat) caveats;
    Table first_uses; /* from the Symbol of a top-level variable to a Lack with that span */
} Translation;

/* Fails if the program is bad syntax. */
const Translation *translate_program(const Source *source, TranslationOptions options);

/* For a run that gives a procedure a number of arguments that the model's refuses. */
Lack lack_of_count(const Translation *translation, const char *name, size_t count);
