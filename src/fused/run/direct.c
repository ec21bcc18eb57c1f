#include "fused/run/tuning.h"

#include "fused/run/direct.h"

#include "semantics/primitive.h"

enum {
    MOST_LISTS = 16,
    /* A longer list may be circular, which the prelude's `map` reports. */
    LONGEST_LIST = 1 << 22,
};

static bool are_lists_of_one_length(const Value *lists, size_t count)
{
    size_t first_length = 0;
    for (size_t index = 0; index < count; index++) {
        size_t length = 0;
        Value rest = lists[index];
        for (; is_pair(rest) && length < LONGEST_LIST; rest = cdr_of(rest)) {
            length++;
        }
        first_length = index == 0 ? length : first_length;
        if (rest != NULL_VALUE || length != first_length) {
            return false;
        }
    }
    return true;
}

static bool is_direct(Value procedure, size_t count)
{
    const Behaviour *behaviour =
        is_procedure(procedure) ? as_procedure(procedure)->behaviour : NULL;
    if (behaviour == &primitive_behaviour) {
        const Primitive *primitive = (const Primitive *)as_procedure(procedure);
        return primitive->effect <= EFFECT_READS && primitive->least <= count &&
               count <= primitive->most;
    }
    const Builtin *builtin =
        behaviour == &builtin_behaviour ? (const Builtin *)as_procedure(procedure) : NULL;
    return builtin != NULL && builtin->least <= count && count <= builtin->most;
}

Value map_directly(const Value *arguments, size_t count)
{
    size_t list_count = count - 1;
    if (list_count > MOST_LISTS || !is_direct(arguments[0], list_count) ||
        !are_lists_of_one_length(arguments + 1, list_count)) {
        return NO_VALUE;
    }
    Machine *machine = activation.machine;
    const Procedure *procedure = as_procedure(arguments[0]);
    const Primitive *primitive =
        procedure->behaviour == &primitive_behaviour ? (const Primitive *)procedure : NULL;
    machine->primitive = primitive;
    Value rests[MOST_LISTS] = {arguments[1]};
    for (size_t index = 1; index < list_count; index++) {
        rests[index] = arguments[index + 1];
    }
    Value firsts[MOST_LISTS];
    firsts[0] = firsts[1] = NULL_VALUE;
    Value mapped = NULL_VALUE;
    for (Location end = &mapped; rests[0] != NULL_VALUE; end = &as_pair(*end)->cdr) {
        for (size_t index = 0; index < list_count; index++) {
            firsts[index] = car_of(rests[index]);
            rests[index] = cdr_of(rests[index]);
        }
        Value value = primitive != NULL ? primitive->function(machine, list_count, firsts)
                                        : value_of_builtin(((const Builtin *)procedure)->equation,
                                                           firsts, list_count);
        if (value == NO_VALUE) {
            return NO_VALUE;
        }
        *end = make_pair(value, NULL_VALUE);
    }
    return mapped;
}
