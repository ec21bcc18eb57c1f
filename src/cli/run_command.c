#include "base/failure.h"
#include "cli/interrupt.h"
#include "cli/program_options.h"
#include "cli/repl.h"
#include "lang/languages.h"
#include "tools/explore/steering/steering.h"

#include <inttypes.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

typedef struct Running {
    const Program *program;
    Interpreter *interpreter;
} Running;

static void prepare_and_run(void *context)
{
    const Running *running = context;
    catch_interrupts();
    program_prepare(running->program, running->interpreter);
    (running->program->source == NULL ? run_repl : program_run)(running->program,
                                                                running->interpreter);
}

static void run_and_flush(void *context)
{
    with_ports_flushed(((Running *)context)->interpreter, prepare_and_run, context);
}

static void print_statistics(const Machine *machine)
{
    fprintf(stderr,
            "applications: %" PRIu64 "\nlocations: %" PRIu64 "\ncollections: %" PRIu64
            "\ntime: %.3f s\n",
            machine->applications, machine->store.count, memory_collections(),
            (double)clock() / CLOCKS_PER_SEC);
}

/* NULL unless --choices is given. */
static Steering *steering_of_invocation(const Invocation *invocation, const Program *program)
{
    if (!option_is_given(invocation, "choices")) {
        return NULL;
    }
    if (option_is_given(invocation, "order")) {
        fail(STATUS_USAGE, NO_SPAN, "--choices and --order both set the order; give only one");
    }
    Steering *steering = allocate(sizeof *steering);
    steering_start(steering, program, parse_choices(option_text(invocation, "choices", "")));
    return steering;
}

static Status run(const Invocation *invocation)
{
    Program *program = program_of_invocation(invocation, true);
    if (program->source == NULL && !isatty(STDIN_FILENO)) {
        program->source = source_from_file("-");
    }
    if (program->source == NULL && program->language->interact == NULL) {
        fail(STATUS_USAGE, NO_SPAN, "the %s language has no REPL; give a FILE, - or -e TEXT",
             program->language->name);
    }
    Steering *steering = steering_of_invocation(invocation, program);
    Running running = {program, steering != NULL ? steering->interpreter
                                                 : interpreter_create(&program->options)};
    const Diagnostic *failure = attempt(run_and_flush, &running);
    if (program->options.stats) {
        print_statistics(&running.interpreter->world.machine);
    }
    if (failure != NULL && failure->status == STATUS_INTERRUPTED && is_out_of_time()) {
        Diagnostic *explained = memcpy(allocate(sizeof *failure), failure, sizeof *failure);
        explained->message = "interrupted: the limit on processor time is reached";
        fail_with(explained);
    }
    if (failure != NULL) {
        fail_with(failure);
    }
    if (steering != NULL) {
        steering_check_finished(steering);
    }
    return STATUS_OK;
}

static const Option run_options[] = {
    {"choices", 0, "CHOICES", "Replay an outcome that `denote explore` found"},
    {"stats", 0, NULL, "Report applications, locations, collections and time on standard error"},
    {0},
};

const Command run_command = {
    .name = "run",
    .operands = "[FILE [ARG...]]",
    .summary = "Run a program",
    .description = "Runs a program. FILE may be - for standard input. The words after it are the "
                   "program's, so options go before it. With no program, starts a REPL on a "
                   "terminal, and otherwise runs standard input.",
    .options = {program_options, machine_options, run_options},
    .passes_arguments_on = true,
    .wants_options_first = true,
    .run = run,
};
