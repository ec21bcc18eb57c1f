/* R5RS 6.6.3 */
#include "datum/writer.h"
#include "procedures/port_arguments.h"
#include "procedures/procedures.h"

enum {
    LARGEST_SCRATCH_KEPT = 65536
};

static Port *output_port(Machine *machine, size_t count, const Value *optional)
{
    return optional_port(machine, current_output(world_of(machine)), count, optional);
}

static Value print(Machine *machine, size_t count, const Value *arguments, bool is_for_reading)
{
    World *world = world_of(machine);
    Port *port = output_port(machine, count - 1, arguments + 1);
    /* The world gets its scratch text back only if it stays small and nothing fails. */
    Text text = world->scratch;
    world->scratch = (Text){0};
    text.length = 0;
    if (is_for_reading) {
        write_for_reader(arguments[0], world->is_case_sensitive, &text);
    } else {
        display_value(arguments[0], &text);
    }
    port_write(port, text.bytes, text.length);
    if (text.capacity <= LARGEST_SCRATCH_KEPT) {
        world->scratch = text;
    }
    return UNSPECIFIED;
}

DEFINE_PRIMITIVE(write_datum)
{
    return print(machine, count, arguments, true);
}

DEFINE_PRIMITIVE(display)
{
    return print(machine, count, arguments, false);
}

DEFINE_PRIMITIVE(newline)
{
    port_write_character(output_port(machine, count, arguments), '\n');
    return UNSPECIFIED;
}

DEFINE_PRIMITIVE(write_char)
{
    uint32_t character = expect_character(machine, arguments[0]);
    port_write_character(output_port(machine, count - 1, arguments + 1), character);
    return UNSPECIFIED;
}

DEFINE_PRIMITIVE(flush_output)
{
    port_flush(output_port(machine, count, arguments));
    return UNSPECIFIED;
}

const Primitive output_primitives[] = {
    DETAILED_PRIMITIVE("write", 1, 2, PRINTS, write_datum),
    DETAILED_PRIMITIVE("display", 1, 2, PRINTS, display),
    DETAILED_PRIMITIVE("newline", 0, 1, CHANGES_OUTPUT_PORT, newline),
    DETAILED_PRIMITIVE("write-char", 1, 2, PRINTS, write_char),
    DETAILED_PRIMITIVE("flush-output", 0, 1, FLUSHES_OUTPUT_PORT, flush_output),
    {.name = NULL},
};
