/* The names under which core_printer.c prints variables. A variable keeps its own name unless that
 * would hide another variable or a keyword; it is then NAME.1, NAME.2 ...
 *
 * The printer walks the program once, and reports each binder and each use as it meets them. The
 * names are settled only after that walk. */
#pragma once

#include "base/array.h"
#include "interpreter/interpreter.h"

typedef struct CoreNames {
    Interpreter *interpreter;
    Table spellings; /* from a Symbol to what is known of it */
    Table renamed;   /* from a Variable to its new name */
    VariableList to_rename;
    VariableList of_library;
    /* Library variables whose names the program assigns. Each must first be copied to its new name. */
    VariableList to_save;
} CoreNames;

void names_enter_lambda(CoreNames *names, const LambdaExp *lambda);
void names_leave_lambda(CoreNames *names, const LambdaExp *lambda);
void names_use_variable(CoreNames *names, Variable *variable);
void names_use_keyword(CoreNames *names, const char *keyword);

void names_settle(CoreNames *names);
const Symbol *printed_name(const CoreNames *names, const Variable *variable);
