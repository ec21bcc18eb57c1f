/* From a Scheme program to one line of the oracle protocol: the expression that section 7.2 gives as
 * the program's meaning, with its macros and derived forms expanded. */
#pragma once

#include "base/array.h"
#include "base/source.h"

typedef struct TranslationOptions {
    bool is_core;       /* the program is read as under --core */
    bool protocol_only; /* the line must be closed, and keep to the protocol's constants */
} TranslationOptions;

/* Something that the program uses and the model does not have. */
typedef struct Lack {
    const char *what; /* such as "the procedure display" */
    Span span;        /* of its first use */
} Lack;

typedef ARRAY(Lack) Lacks;

typedef struct Translation {
    const char *line; /* NULL if anything is lacking */
    Lacks lacks;
} Translation;

/* Fails if the program is bad syntax. */
Translation translate_program(const Source *source, TranslationOptions options);
