/* How a primitive checks its arguments. A failure names the primitive that is running, as in
 * "non-string argument to string-length: 5". */
#pragma once

#include "semantics/primitive.h"

#include <stdnoreturn.h>

/* `fault` is the first word or words: "non-string", "immutable", "out-of-range". */
noreturn void fail_argument(const Machine *machine, const char *fault, Value argument);

const String *expect_string(const Machine *machine, Value argument);
uint32_t expect_character(const Machine *machine, Value argument);
/* A string argument as UTF-8, followed by a zero byte. */
const char *expect_text(const Machine *machine, Value argument);
