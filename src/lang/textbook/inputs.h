/* The inputs of a REPL, for the applicative and the strict language. Both are pure, so an input is
 * simply run inside the definitions of the earlier ones. */
#pragma once

#include "base/array.h"
#include "interpreter/language.h"

/* Each is a let or a letrec, in the language's own syntax tree, that lacks its last part. */
typedef ARRAY(const void *) OpenLets;

/* Gives the syntax tree of an expression, or fails with STATUS_SYNTAX. Unless `definitions` is NULL,
 * the text may start with definitions, which are added to it; the result is NULL if no expression
 * follows them. */
typedef const void *InputParser(const Source *source, OpenLets *definitions);

/* False if `parse` fails only because the text stops too soon. */
bool is_whole_input(InputParser *parse, const Source *input);

/* What is added to the result is forgotten unless it is then kept. */
OpenLets kept_definitions(const Interpreter *interpreter, const Language *language);
void keep_definitions(Interpreter *interpreter, const Language *language, OpenLets definitions);
