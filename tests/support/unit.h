/* What every cmocka test includes first. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

/* cmocka's macro would hide Denote's function. Use fail_msg or an assertion to fail a test. */
#undef fail
#undef fail_msg
#define fail_msg(...) (print_error(__VA_ARGS__), print_error("\n"), _fail(__FILE__, __LINE__))

#include "base/failure.h"
#include "base/memory.h"

/* Runs the tests as every entry point of Denote runs, inside an `attempt`. A failure that a test
 * does not expect fails that test. */
#define RUN_TESTS(tests) run_unit_tests(tests, COUNT_OF(tests))
int run_unit_tests(const struct CMUnitTest *tests, size_t count);
