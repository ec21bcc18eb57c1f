/* How the procedures of R5RS 6.6 find the port that they use. */
#pragma once

#include "procedures/arguments.h"
#include "procedures/world.h"

/* A port of the given direction, open or closed. */
static inline Port *expect_port(const Machine *machine, const OpaqueType *direction, Value argument)
{
    const char *fault = direction == &input_port_type ? "non-input-port" : "non-output-port";
    return as_port(expect(machine, is_opaque(argument, direction), fault, argument));
}

/* The open port that is the only one of `count` optional arguments, or else the current one. */
static inline Port *optional_port(const Machine *machine, Port *current, size_t count,
                                  const Value *optional)
{
    Port *port = count == 0 ? current : expect_port(machine, current->opaque.type, optional[0]);
    if (UNLIKELY(port->is_closed)) {
        fail_argument_because(machine, "closed-port", port_value(port), port->name, NULL);
    }
    return port;
}
