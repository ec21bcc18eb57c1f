/* The hint for a variable that has no value. */
#pragma once

#include "interpreter/interpreter.h"

/* May give NULL. */
const char *hint_for_undefined(Interpreter *interpreter, const VariableExp *use);
