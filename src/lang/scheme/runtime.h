/* Scheme's part of the library: the keywords, chapter 6 and prelude/scheme. */
#pragma once

#include "lang/scheme/scope.h"

#define SCHEME_NAMES(X) X(NAME_APPLY, "%apply") X(NAME_SYNTAX_ERROR, "%syntax-error")

SCHEME_NAMES(DECLARE_NAME)

extern const Runtime scheme_runtime;

/* Adds what scheme_runtime does not list, once that has been added. */
void scheme_complete_catalogue(Catalogue *catalogue);

/* The library's variable or keyword of that name, or NULL. */
Binding *library_binding(Interpreter *interpreter, const Symbol *name);

/* Whether R5RS itself defines the name. */
bool is_name_of_report(const Symbol *name);
