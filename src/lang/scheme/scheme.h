/* Scheme as a front end: what the commands and tools need beyond `scheme_language`. */
#pragma once

#include "datum/form.h"
#include "interpreter/language.h"

extern const Language scheme_language;

/* The program's top-level variable of that name, made on first use. */
Variable *scheme_variable(Interpreter *interpreter, const Symbol *name);

/* As a top-level definition of that value, but with no step of the machine. */
void scheme_define(Interpreter *interpreter, const Symbol *name, Value value);

/* Expands one form as an expression: a definition is a syntax error. */
const Exp *scheme_expand_expression(Interpreter *interpreter, const Form *form);

/* Expands a whole program to its top-level forms, without running any. */
Exps scheme_expand_program(Interpreter *interpreter, const Source *source);

/* Runs a source form by form, as `load` does, and passes the last form's values to κ. */
CommandCont scheme_load(Interpreter *interpreter, const Source *source, const ExprCont *kappa);

/* From now on () and vectors evaluate to themselves in the program, as older code expects. */
void scheme_allow_unquoted_constants(Interpreter *interpreter);

/* Every name that is bound at top level, followed by NULL. */
const Symbol *const *scheme_bound_names(Interpreter *interpreter);
