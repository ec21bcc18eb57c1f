/* The oracle protocol: the answer of the literal machine to one core expression, as one line. */
#pragma once

#include "interpreter/interpreter.h"

enum {
    ORACLE_DEFAULT_FUEL = 1000000
};

/* "ok LOCATIONS VALUE...", "wrong LOCATIONS MESSAGE", "fuel" or "syntax", without a line end.
 * It uses a fresh interpreter with the options, made core and literal. The observer may be NULL. */
const char *oracle_answer(const Options *options, const Source *question, Observer *observer);
