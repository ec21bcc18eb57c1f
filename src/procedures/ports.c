/* R5RS 6.6.1, transcripts, and the string ports of SRFI 6. */
#include "base/failure.h"
#include "datum/utf8.h"
#include "procedures/port_arguments.h"
#include "procedures/procedures.h"

DEFINE_PRIMITIVE(is_input_port)
{
    return boolean_value(is_opaque(arguments[0], &input_port_type));
}

DEFINE_PRIMITIVE(is_output_port)
{
    return boolean_value(is_opaque(arguments[0], &output_port_type));
}

DEFINE_PRIMITIVE(current_input_port)
{
    return port_value(current_input(world_of(machine)));
}

DEFINE_PRIMITIVE(current_output_port)
{
    return port_value(current_output(world_of(machine)));
}

DEFINE_PRIMITIVE(current_error_port)
{
    return port_value(world_of(machine)->error);
}

DEFINE_PRIMITIVE(open_input_file)
{
    return port_value(world_open_input(world_of(machine), expect_text(machine, arguments[0])));
}

DEFINE_PRIMITIVE(open_output_file)
{
    return port_value(world_open_output(world_of(machine), expect_text(machine, arguments[0])));
}

DEFINE_PRIMITIVE(close_input_port)
{
    port_close(expect_port(machine, &input_port_type, arguments[0]));
    return UNSPECIFIED;
}

DEFINE_PRIMITIVE(close_output_port)
{
    port_close(expect_port(machine, &output_port_type, arguments[0]));
    return UNSPECIFIED;
}

DEFINE_PRIMITIVE(open_input_string)
{
    const String *string = expect_string(machine, arguments[0]);
    Text text = {0};
    append_characters(string->characters, string->length, &text);
    return port_value(port_reading(NEW(Source, "a string port", text_string(&text), text.length)));
}

DEFINE_PRIMITIVE(open_output_string)
{
    return port_value(port_appending(NEW(Text, 0)));
}

DEFINE_PRIMITIVE(get_output_string)
{
    const Port *port = expect_port(machine, &output_port_type, arguments[0]);
    expect(machine, port->device == NULL, "non-string-port", arguments[0]);
    return string_of_text(&machine->store, text_string(port->text), port->text->length);
}

DEFINE_PRIMITIVE(transcript_on)
{
    World *world = world_of(machine);
    const char *path = expect_text(machine, arguments[0]);
    if (world->ports->transcript != NULL) {
        fail(STATUS_WRONG, NO_SPAN, "transcript-on: a transcript to %s is already in progress",
             world->ports->transcript->name);
    }
    world->ports->transcript = world_open_output(world, path);
    return UNSPECIFIED;
}

DEFINE_PRIMITIVE(transcript_off)
{
    PortGroup *group = world_of(machine)->ports;
    Port *transcript = group->transcript;
    group->transcript = NULL;
    if (transcript != NULL) {
        port_close(transcript);
    }
    return UNSPECIFIED;
}

/* (%check-port-call who procedure count [filename]) goes wrong in the name of `who`, before any file
 * is touched, unless the procedure takes `count` arguments and the file name is a string. */
DEFINE_PRIMITIVE(check_port_call)
{
    const Symbol *who =
        as_symbol(expect(machine, is_symbol(arguments[0]), "non-symbol", arguments[0]));
    size_t passed = expect_index(machine, arguments[2], 2);
    Machine caller = {.primitive = &(Primitive){.name = who->name}};
    if (count > 3) {
        expect_text(&caller, arguments[3]);
    }
    Signature signature =
        signature_of(expect(&caller, is_procedure(arguments[1]), "non-procedure", arguments[1]));
    if (passed < signature.least || passed > signature.most) {
        fail_argument_because(&caller, "unsuitable", arguments[1],
                              passed == 0 ? "it is called with no arguments"
                                          : "it is called with one argument, the port",
                              NULL);
    }
    return UNSPECIFIED;
}

const Primitive port_primitives[] = {
    PRIMITIVE("input-port?", 1, 1, NONE, is_input_port),
    PRIMITIVE("output-port?", 1, 1, NONE, is_output_port),
    DETAILED_PRIMITIVE("current-input-port", 0, 0, GIVES_PORT, current_input_port),
    DETAILED_PRIMITIVE("current-output-port", 0, 0, GIVES_PORT, current_output_port),
    DETAILED_PRIMITIVE("current-error-port", 0, 0, GIVES_PORT, current_error_port),
    DETAILED_PRIMITIVE("open-input-file", 1, 1, READS_FILES, open_input_file, .opens_port = true),
    DETAILED_PRIMITIVE("open-output-file", 1, 1, CHANGES_FILES, open_output_file,
                       .opens_port = true),
    DETAILED_PRIMITIVE("close-input-port", 1, 1, CHANGES_INPUT_PORT, close_input_port),
    DETAILED_PRIMITIVE("close-output-port", 1, 1, CHANGES_OUTPUT_PORT, close_output_port),
    DETAILED_PRIMITIVE("open-input-string", 1, 1, READS, open_input_string, .opens_port = true),
    DETAILED_PRIMITIVE("open-output-string", 0, 0, NONE, open_output_string, .opens_port = true),
    DETAILED_PRIMITIVE("get-output-string", 1, 1, INSPECTS_PORT, get_output_string),
    PRIMITIVE("transcript-on", 1, 1, SYSTEM, transcript_on),
    PRIMITIVE("transcript-off", 0, 0, SYSTEM, transcript_off),
    PRIMITIVE("%check-port-call", 3, 4, READS, check_port_call),
    {.name = NULL},
};
