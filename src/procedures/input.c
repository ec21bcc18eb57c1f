/* R5RS 6.6.2 */
#include "datum/reader.h"
#include "procedures/port_arguments.h"
#include "procedures/procedures.h"

static Port *input_port(Machine *machine, size_t count, const Value *arguments)
{
    return optional_port(machine, current_input(world_of(machine)), count, arguments);
}

DEFINE_PRIMITIVE(read_datum)
{
    return read_value(input_port(machine, count, arguments), &machine->store,
                      world_of(machine)->is_case_sensitive);
}

DEFINE_PRIMITIVE(read_char)
{
    return port_read_character(input_port(machine, count, arguments));
}

DEFINE_PRIMITIVE(peek_char)
{
    return port_peek_character(input_port(machine, count, arguments));
}

DEFINE_PRIMITIVE(is_eof_object)
{
    return boolean_value(arguments[0] == END_OF_FILE);
}

DEFINE_PRIMITIVE(is_char_ready)
{
    return boolean_value(port_is_ready(input_port(machine, count, arguments)));
}

const Primitive input_primitives[] = {
    DETAILED_PRIMITIVE("read", 0, 1, CHANGES_INPUT_PORT, read_datum),
    DETAILED_PRIMITIVE("read-char", 0, 1, CHANGES_INPUT_PORT, read_char),
    DETAILED_PRIMITIVE("peek-char", 0, 1, INSPECTS_PORT, peek_char),
    PRIMITIVE("eof-object?", 1, 1, NONE, is_eof_object),
    DETAILED_PRIMITIVE("char-ready?", 0, 1, INSPECTS_PORT, is_char_ready),
    {.name = NULL},
};
