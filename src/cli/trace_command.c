#include "base/failure.h"
#include "cli/program_options.h"
#include "cli/report.h"
#include "lang/languages.h"
#include "tools/trace/trace.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    LINES_CAP = 10000,
    PAGE_CAP = 50000,
};

/* Returns zero if there is no step number here. */
static uint64_t parse_step(const char **text)
{
    if (!isdigit((unsigned char)**text)) {
        return 0;
    }
    char *end = NULL;
    errno = 0;
    uint64_t number = strtoull(*text, &end, 10);
    *text = end;
    return errno == 0 && number <= INT64_MAX ? number : 0;
}

/* range = "all" | LAST | FIRST "-" | FIRST "-" LAST */
static void parse_range(const char *text, TracePlan *plan)
{
    const char *rest = text;
    plan->first = 1;
    plan->last = parse_step(&rest);
    if (strcmp(text, "all") == 0) {
        plan->last = UINT64_MAX;
        return;
    }
    if (*rest == '-') {
        rest++;
        plan->first = plan->last;
        plan->last_is_cap = *rest == '\0';
        uint64_t cap = plan->format == TRACE_HTML ? PAGE_CAP : LINES_CAP;
        plan->last = plan->last_is_cap ? plan->first + cap - 1 : parse_step(&rest);
    }
    if (*rest != '\0' || plan->first == 0 || plan->last < plan->first) {
        fail(STATUS_USAGE, NO_SPAN,
             "--steps needs a range such as 100, 20-50, 20- or all, counting from 1, not \"%s\"",
             text);
    }
}

static TraceFormat format_of_invocation(const Invocation *invocation)
{
    const char *extension = strrchr(option_text(invocation, "output", ""), '.');
    TraceFormat by_name = extension == NULL                                       ? TRACE_TEXT
                          : strncasecmp(extension, ".htm", strlen(".htm")) == 0   ? TRACE_HTML
                          : strncasecmp(extension, ".json", strlen(".json")) == 0 ? TRACE_JSON
                                                                                  : TRACE_TEXT;
    return (TraceFormat)option_choice(invocation, "format", by_name);
}

static bool are_one_file(const char *path, const char *other_path)
{
    struct stat one;
    struct stat other;
    return stat(path, &one) == 0 && stat(other_path, &other) == 0 && S_ISREG(one.st_mode) &&
           one.st_dev == other.st_dev && one.st_ino == other.st_ino;
}

static Port *open_destination(const char *path, const Program *program, World *world)
{
    if (strcmp(path, "-") == 0) {
        return port_to_device("standard output", standard_device(STDOUT_FILENO), world->ports,
                              BUFFER_UNLESS_TERMINAL);
    }
    bool is_source = are_one_file(path, program->source->name);
    for (size_t index = 0; index < program->preloads.count; index++) {
        is_source |= are_one_file(path, program->preloads.items[index]->name);
    }
    if (is_source) {
        fail(STATUS_USAGE, NO_SPAN, "the trace would overwrite the program %s", path);
    }
    return world_open_output(world, path);
}

typedef struct Tracing {
    TracePlan plan;
    Interpreter *interpreter;
    Port *out;
} Tracing;

static void write_trace(void *context)
{
    const Tracing *tracing = context;
    trace_program(&tracing->plan, tracing->interpreter, tracing->out);
}

static Status trace(const Invocation *invocation)
{
    const char *path = option_text(invocation, "output", "-");
    TracePlan plan = {.format = format_of_invocation(invocation),
                      .shows_prelude = option_is_given(invocation, "prelude"),
                      .with_colour = strcmp(path, "-") == 0 && wants_colour(stdout)};
    parse_range(option_text(invocation, "steps", "1-"), &plan);
    Program *program = program_of_invocation(invocation, false);
    program->options.literal = true;
    plan.program = program;
    Interpreter *interpreter = interpreter_create(&program->options);
    Tracing tracing = {plan, interpreter, open_destination(path, program, &interpreter->world)};
    with_ports_flushed(interpreter, write_trace, &tracing);
    return STATUS_OK;
}

static const Option trace_options[] = {
    {"format", 0, "text|json|html",
     "For a terminal, one event a line, or one page (default: by the name of --output, or text)"},
    {"output", 'o', "FILE", "Write the trace to FILE"},
    {"steps", 0, "RANGE",
     "The steps to show: LAST, FIRST-LAST, FIRST- or all (default: 10000 at most, and 50000 in a "
     "page)"},
    {"prelude", 0, NULL, "Show the steps inside the prelude, which are otherwise folded away"},
    {0},
};

const Command trace_command = {
    .name = "trace",
    .operands = "FILE [ARG...]",
    .summary = "Show the equations as they apply",
    .description =
        "Runs a program on the literal machine. Each step shows its equation, the source "
        "expression, the environment, the continuation, and what changed in the store. "
        "What the program prints becomes part of the trace.",
    .options = {trace_options, program_options, machine_options},
    .passes_arguments_on = true,
    .run = trace,
};
