#include "base/failure.h"
#include "cli/program_options.h"
#include "tools/oracle/oracle.h"

#include <stdio.h>

static Port *open_questions(const Invocation *invocation)
{
    if (invocation->operands.count > 1) {
        fail(STATUS_USAGE, NO_SPAN, "oracle takes one FILE at most");
    }
    const char *path = invocation->operands.count == 0 ? "-" : invocation->operands.items[0];
    World *world = NEW(World, 0);
    world_open(world);
    return strcmp(path, "-") == 0 ? world->input : world_open_input(world, path);
}

/* Returns false at the end of the file. It waits for no more, since the asker awaits the answer. */
static bool read_line(Port *port, Text *line)
{
    if (port_peek_character(port) == END_OF_FILE) {
        return false;
    }
    while (port_peek_character(port) != END_OF_FILE) {
        uint32_t character = as_character(port_read_character(port));
        if (character == '\n') {
            break;
        }
        text_append_character(line, character);
    }
    return true;
}

static Status answer_lines(const Invocation *invocation)
{
    Options options = options_of_invocation(invocation);
    Port *questions = open_questions(invocation);
    for (Text line = {0}; read_line(questions, &line); line = (Text){0}) {
        puts(oracle_answer(&options, source_from_bytes("oracle", text_string(&line), line.length)));
        if (fflush(stdout) != 0) {
            break;
        }
    }
    return STATUS_OK;
}

const Command oracle_command = {
    .name = "oracle",
    .operands = "[FILE]",
    .summary = "Answer core expressions, one a line",
    .description = "Runs each line, a closed core expression, in a fresh store as under --core "
                   "--literal. Each gets one line: \"ok LOCATIONS VALUE...\", \"wrong LOCATIONS "
                   "MESSAGE\", \"fuel\" or \"syntax\". The fuel of a line is 1000000 by default.",
    .options = {machine_options},
    .run = answer_lines,
};
