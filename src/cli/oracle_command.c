#include "base/failure.h"
#include "cli/program_options.h"
#include "tools/oracle/oracle.h"

#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>

static FILE *open_questions(const Invocation *invocation)
{
    if (invocation->operands.count > 1) {
        fail(STATUS_USAGE, NO_SPAN, "oracle takes one FILE at most");
    }
    const char *path = invocation->operands.count == 0 ? "-" : invocation->operands.items[0];
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    struct stat about;
    if (file != NULL && fstat(fileno(file), &about) == 0 && S_ISDIR(about.st_mode)) {
        fclose(file);
        file = NULL;
        errno = EISDIR;
    }
    if (file == NULL) {
        fail(STATUS_CANNOT_OPEN, NO_SPAN, "cannot open %s: %s", path, strerror(errno));
    }
    return file;
}

/* Returns false at the end of the file. It never reads ahead, since the asker awaits the answer. */
static bool read_line(FILE *file, Text *line)
{
    int byte = getc(file);
    if (byte == EOF) {
        return false;
    }
    for (; byte != EOF && byte != '\n'; byte = getc(file)) {
        text_append_byte(line, (char)byte);
    }
    return true;
}

static Status answer_lines(const Invocation *invocation)
{
    Options options = options_of_invocation(invocation);
    FILE *questions = open_questions(invocation);
    for (Text line = {0}; read_line(questions, &line); line = (Text){0}) {
        puts(oracle_answer(&options, source_from_bytes("oracle", text_string(&line), line.length),
                           NULL));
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
