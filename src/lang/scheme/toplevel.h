/* Running top-level forms (R5RS chapter 5). The forms of a program, or of a top-level `begin`, are
 * one expression: the continuation of each includes the rest, and the last is a tail call. They are
 * expanded before they run, as far as running one cannot change the meaning of the next. */
#pragma once

#include "datum/reader.h"
#include "lang/scheme/scope.h"

/* If the source has a header that asks for case to be kept, the interpreter keeps it from now on. */
Reader *reader_of_program(Interpreter *interpreter, const Source *source);

/* Runs a datum as a top-level form, every part of which is placed at `span`. */
CommandCont scheme_eval(Toplevel *toplevel, Value datum, Span span, const ExprCont *kappa);
