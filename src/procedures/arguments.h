/* How a primitive checks its arguments. A failure names the primitive that is running, as in
 * "non-string argument to string-length: 5". The words before the colon are its phrase. */
#pragma once

#include "base/text.h"
#include "semantics/number.h"
#include "semantics/primitive.h"

#include <stdnoreturn.h>

/* The head of a PrimitiveFunction, which need not use all of its parameters. */
#define DEFINE_PRIMITIVE(function)                                                                 \
    static Value function(__attribute__((unused)) Machine *machine,                                \
                          __attribute__((unused)) size_t count,                                    \
                          __attribute__((unused)) const Value *arguments)

/* A predicate of one argument. The condition calls it `value`. */
#define DEFINE_PREDICATE(function, condition)                                                      \
    DEFINE_PRIMITIVE(function)                                                                     \
    {                                                                                              \
        Value value = arguments[0];                                                                \
        return boolean_value(condition);                                                           \
    }

/* `fault` is the first word or words: "non-string", "immutable", "out-of-range". */
noreturn void fail_argument(const Machine *machine, const char *fault, Value argument)
    __attribute__((cold));
/* The same, with a remark in parentheses after the value, and a hint. Either may be NULL. */
noreturn void fail_argument_because(const Machine *machine, const char *fault, Value argument,
                                    const char *remark, const char *hint) __attribute__((cold));
/* For an index that is not an exact integer in [least, end). */
noreturn void fail_index(const Machine *machine, Value argument, size_t least, size_t end)
    __attribute__((cold));
/* For a value that is not a proper list. */
noreturn void fail_list(const Machine *machine, Value argument) __attribute__((cold));

static inline Value expect(const Machine *machine, bool holds, const char *fault, Value argument)
{
    if (UNLIKELY(!holds)) {
        fail_argument(machine, fault, argument);
    }
    return argument;
}

static inline const String *expect_string(const Machine *machine, Value argument)
{
    return as_string(expect(machine, is_string(argument), "non-string", argument));
}

static inline uint32_t expect_character(const Machine *machine, Value argument)
{
    return as_character(expect(machine, is_character(argument), "non-character", argument));
}

/* An exact integer in [0, end). */
static inline size_t expect_index(const Machine *machine, Value argument, size_t end)
{
    if (UNLIKELY(!is_fixnum(argument) || (size_t)as_fixnum(argument) >= end)) {
        fail_index(machine, argument, 0, end);
    }
    return (size_t)as_fixnum(argument);
}

/* An exact integer that is not negative. One too large for a fixnum gives SIZE_MAX. */
size_t expect_count(const Machine *machine, Value argument);
/* A count of things, each of so many bytes, that the heap could hold. */
size_t expect_size(const Machine *machine, Value argument, size_t bytes_each);
/* The length of a proper list. */
size_t expect_list(const Machine *machine, Value argument);
/* The argument is a pair, a vector or a string. */
void expect_mutable(const Machine *machine, Value argument);
/* A string argument as UTF-8, followed by a zero byte. It must not hold the character U+0000. */
const char *expect_text(const Machine *machine, Value argument);

enum {
    SHORT_TEXT_BYTES = 128
};

/* An empty Text that takes nothing from the heap until it outgrows the caller's buffer. */
static inline Text text_in_buffer(char buffer[static SHORT_TEXT_BYTES])
{
    buffer[0] = '\0';
    return (Text){buffer, 0, SHORT_TEXT_BYTES};
}

/* A string argument as UTF-8, in the buffer if it fits. It may hold U+0000. */
Text expect_short_text(const Machine *machine, Value argument,
                       char buffer[static SHORT_TEXT_BYTES]);
