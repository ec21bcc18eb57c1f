/* Random FL programs. They are typed, and their recursion counts down, so most end in a value; but
 * any part may be an error, an infinite loop or of the wrong type, wanted or not. */
#pragma once

#include "base/random.h"

/* The text of a program that takes two integers. */
const char *random_fl_program(Random *random);
