/* What the procedures of section 6.2 share: checks of their arguments. */
#pragma once

#include "numbers/number.h"
#include "procedures/arguments.h"

static inline Value expect_number(const Machine *machine, Value argument)
{
    return expect(machine, is_number(argument), "non-numeric", argument);
}

static inline Value expect_real(const Machine *machine, Value argument)
{
    return expect(machine, !is_nonreal(expect_number(machine, argument)), "non-real", argument);
}

/* Shows the operands in the message. */
noreturn void fail_division_by_zero(const Machine *machine, size_t count, const Value *operands)
    __attribute__((cold));
