/* Invariants. The sanitized build checks them, and any other build only compiles them. */
#pragma once

#include <stdnoreturn.h>

noreturn void assertion_failed(const char *claim, const char *file, int line);

#ifdef DENOTE_SANITIZED
#define ASSERTS 1
#define ASSERT(claim) ((claim) ? (void)0 : assertion_failed(#claim, __FILE__, __LINE__))
#define UNREACHABLE() assertion_failed("this is never reached", __FILE__, __LINE__)
#else
#define ASSERTS 0
#define ASSERT(claim) ((void)(0 && (claim)))
#define UNREACHABLE() __builtin_unreachable()
#endif
