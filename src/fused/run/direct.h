/* Procedures that call no other need no continuation: the value of their application is simply
 * computed. These give NO_VALUE, having changed nothing, where the equations must say instead. */
#pragma once

#include "fused/run/frames.h"
#include "semantics/procedures.h"

/* A new list, whose locations the store counts. */
static inline Value list_of_array(const Value *items, size_t count)
{
    Value result = NULL_VALUE;
    activation.machine->store.count += 2 * count;
    while (count > 0) {
        result = make_pair(items[--count], result);
    }
    return result;
}

/* One of the report's procedures on data, given as many arguments as it takes. */
static inline Value value_of_builtin(Equation equation, const Value *arguments, size_t count)
{
    switch (equation) {
    case EQUATION_LIST:
        return list_of_array(arguments, count);
    case EQUATION_CONS:
        return new_pair(&activation.machine->store, arguments[0], arguments[1]);
    case EQUATION_CAR:
        return is_pair(arguments[0]) ? car_of(arguments[0]) : NO_VALUE;
    case EQUATION_CDR:
        return is_pair(arguments[0]) ? cdr_of(arguments[0]) : NO_VALUE;
    case EQUATION_EQV:
        return boolean_value(is_eqv(arguments[0], arguments[1]));
    default:
        return NO_VALUE;
    }
}

/* (map f list ...), where f is such a procedure and has no effect. */
Value map_directly(const Value *arguments, size_t count);
