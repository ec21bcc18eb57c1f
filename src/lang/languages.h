/* The list of languages, and the library that their runtimes make together. */
#pragma once

#include "lang/fl/fl.h"
#include "lang/scheme/scheme.h"
#include "lang/textbook/textbook.h"

/* In each, the last entry is NULL. */
extern const Language *const languages[];
extern const Runtime *const runtimes[];

/* NULL if there is none. */
const Language *language_named(const char *name);
bool file_has_extension_of(const char *path, const Language *language);
/* By the file's extension, and otherwise Scheme. */
const Language *language_of_file(const char *path);

/* An interpreter for all of them. */
Interpreter *interpreter_create(const Options *options);
