/* expand, desugar and step: the commands that show a stage on a program's way to its answer. */
#include "base/failure.h"
#include "cli/program_options.h"
#include "lang/languages.h"

typedef struct Showing {
    const Program *program;
    Interpreter *interpreter;
    void (*translate)(Interpreter *interpreter, const Source *source, Text *out); /* NULL: step */
    bool with_proof;
    Status status;
} Showing;

static void show(void *context)
{
    Showing *showing = context;
    const Program *program = showing->program;
    Interpreter *interpreter = showing->interpreter;
    if (showing->translate == NULL) {
        program_prepare(program, interpreter);
        showing->status =
            program->language->step(interpreter, program->source, showing->with_proof);
        return;
    }
    /* What a preload prints must not end up in the translation. */
    Port *output = interpreter->world.output;
    interpreter->world.output = interpreter->world.error;
    program_prepare(program, interpreter);
    interpreter->world.output = output;
    Text text = {0};
    showing->translate(interpreter, program->source, &text);
    port_write(output, text_string(&text), text.length);
}

static Status show_stage(Showing showing)
{
    showing.interpreter = interpreter_create(&showing.program->options);
    with_ports_flushed(showing.interpreter, show, &showing);
    return showing.status;
}

static Status expand(const Invocation *invocation)
{
    const Program *program = program_of_invocation(invocation, false);
    return show_stage((Showing){program, .translate = program->language->expand});
}

static Status desugar(const Invocation *invocation)
{
    const Program *program = program_of_invocation(invocation, false);
    if (program->language->desugar == NULL) {
        fail(STATUS_USAGE, NO_SPAN,
             "%s programs have no desugaring; `denote expand` prints the core",
             program->language->name);
    }
    return show_stage((Showing){program, .translate = program->language->desugar});
}

static Status step(const Invocation *invocation)
{
    const Program *program = program_of_invocation(invocation, false);
    if (program->language->step == NULL) {
        fail(STATUS_USAGE, NO_SPAN,
             "%s programs have no small-step semantics; `denote trace` shows the equations",
             program->language->name);
    }
    return show_stage((Showing){program, .with_proof = option_is_given(invocation, "proof")});
}

const Command expand_command = {
    .name = "expand",
    .operands = "FILE [ARG...]",
    .summary = "Print the core program",
    .description = "Prints a program of any language in the core syntax of R5RS 7.2.1. Running "
                   "what it prints gives the same answer.",
    .options = {program_options, machine_options},
    .passes_arguments_on = true,
    .only_translates = true,
    .run = expand,
};

const Command desugar_command = {
    .name = "desugar",
    .operands = "FILE [ARG...]",
    .summary = "Print a program's translation in its own textbook",
    .description = "Prints an FL program as FLK, a block program as its residual, or a strict "
                   "program as the translation that --via names.",
    .options = {program_options, machine_options},
    .passes_arguments_on = true,
    .only_translates = true,
    .run = desugar,
};

static const Option step_options[] = {
    {"proof", 0, NULL, "Show the progress rules that justify each step"},
    {0},
};

const Command step_command = {
    .name = "step",
    .operands = "FILE [ARG...]",
    .summary = "Print a small-step derivation",
    .description = "Prints the small-step derivation of an FLK, FL or strict program, one named "
                   "rule a line. --fuel limits the number of steps.",
    .options = {step_options, program_options, machine_options},
    .passes_arguments_on = true,
    .run = step,
};
