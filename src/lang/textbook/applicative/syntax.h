/* The abstract syntax of the applicative language: Schmidt's Figure 7.5 and section 7.2.3. */
#pragma once

#include "base/source.h"
#include "base/symbol.h"
#include "lang/textbook/inputs.h"

/* Beside each kind are the members that it uses, and its parts in order. */
typedef enum AppKind {
    APP_LET,        /* name; E1 E2 */
    APP_LETREC,     /* name; E1 E2 */
    APP_LAMBDA,     /* name; E */
    APP_APPLY,      /* E1 E2 */
    APP_CONS,       /* E1 E2 */
    APP_HEAD,       /* E */
    APP_TAIL,       /* E */
    APP_IFNULL,     /* E1 E2 E3 */
    APP_IDENTIFIER, /* name */
    APP_ATOM,       /* name */
    APP_NIL,
} AppKind;

typedef struct AppNode {
    AppKind kind;
    Span span;
    const Symbol *name;
    const struct AppNode *parts[3];
} AppNode;

/* Its trees are AppNodes. */
InputParser applicative_parse;
