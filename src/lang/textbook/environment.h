/* The chapter's environments, lowered. Under static scope an identifier becomes a variable of the
 * core, and no environment is left when the program runs. Under dynamic scope the environment is a
 * run-time table, keyed by a number for each identifier, which every call passes on. */
#pragma once

#include "interpreter/lowering.h"
#include "lang/textbook/scope.h"

typedef struct Environment {
    Interpreter *interpreter;
    bool is_dynamic;
    NameScope variables; /* when dynamic, the only one is the table */
    Table numbers;
} Environment;

/* emptyenv, under the interpreter's scope rule. `lets` must enclose the program. */
Environment empty_environment(Interpreter *interpreter, Span span, Lets *lets);

/* accessenv. Its value is #f for an identifier that is not bound. */
const Exp *access_environment(Environment *environment, Span span, const Symbol *name);

/* updateenv, in two halves, so that a recursive definition can be lowered between them.
 * The first enters the identifier's scope, which lasts until scope_leave on `variables`.
 * The second gives the core binding that must enclose that scope. */
typedef struct Update {
    const Symbol *name;
    Variable *variable;
    Variable *table_before;
} Update;

Update begin_update(Environment *environment, const Symbol *name);
Let finish_update(Environment *environment, Span span, Update update, const Exp *value);

/* Under dynamic scope, these add the environment to a procedure's parameters, entering its scope,
 * and to a call's operands. Under static scope they do nothing. */
void receive_environment(Environment *environment, VariableList *parameters);
void pass_environment(const Environment *environment, Span span, ExpList *operands);
