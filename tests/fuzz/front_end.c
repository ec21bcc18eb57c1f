/* Besides not crashing, an input must have these properties:
 *   - if it does not expand, that is a syntax error, placed in the input;
 *   - if it does, the core that is printed expands too, and runs to the same answer. */
#include "front_end.h"

#include "base/failure.h"
#include "datum/port.h"
#include "interpreter/library.h"
#include "lang/program.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    FUEL = 3000,
    HEAP_BYTES = 1 << 30,
};

size_t programs_compared;

typedef struct Trial {
    Options options;
    const Source *source;
    Interpreter *interpreter;
    Text *output;
    const Diagnostic *failure;
} Trial;

static void expand(void *context)
{
    Trial *trial = context;
    scheme_language.expand(trial->interpreter, trial->source, trial->output);
}

static void run(void *context)
{
    Trial *trial = context;
    Program program = {trial->options, &scheme_language, trial->source};
    program_run(&program, trial->interpreter);
}

static Trial try_out(void (*action)(void *context), Options options, const Source *source)
{
    memory_restore_limit();
    Trial trial = {options, source, interpreter_create(&options), allocate(sizeof(Text))};
    World *world = &trial.interpreter->world;
    world->input = port_reading(source_from_text("input", ""));
    world->output = world->error = port_appending(trial.output);
    trial.failure = attempt(action, &trial);
    return trial;
}

static void require(bool holds, const char *property, const Trial *trial)
{
    if (holds) {
        return;
    }
    Text report = {0};
    if (trial->failure != NULL) {
        diagnostic_render(trial->failure, false, &report);
    }
    fprintf(stderr, "false: %s\n--- program\n%s\n--- output\n%s\n--- failure\n%s", property,
            trial->source->text, text_string(trial->output), text_string(&report));
    abort();
}

static Status status_of(const Trial *trial)
{
    return trial->failure == NULL ? STATUS_OK : trial->failure->status;
}

static bool ran_out(const Trial *trial)
{
    return status_of(trial) == STATUS_INCOMPLETE ||
           (trial->failure != NULL && trial->failure->phrase == heap_exhausted.phrase);
}

static void check_refusal(const Trial *expansion)
{
    Text rendered = {0};
    diagnostic_render(expansion->failure, false, &rendered);
    /* A transformer that is a procedure can fail in any way that a program can. */
    if (!ran_out(expansion) && strstr(expansion->source->text, "macro") == NULL) {
        require(status_of(expansion) == STATUS_SYNTAX, "a refusal is a syntax error", expansion);
        require(expansion->failure->span.source == expansion->source,
                "a syntax error is placed in the program", expansion);
    }
}

static void check_core(const Trial *expansion)
{
    const Source *core =
        source_from_bytes("core.scm", text_string(expansion->output), expansion->output->length);
    Trial direct = try_out(run, expansion->options, expansion->source);
    Trial printed = try_out(run, expansion->options, core);
    /* The clock differs between runs, and what eval or a transformer does is not all in the text. */
    if (ran_out(&direct) || ran_out(&printed) || library_may_define(direct.interpreter) ||
        strstr(core->text, "runtime") != NULL || strstr(expansion->source->text, "macro") != NULL) {
        return;
    }
    bool is_same = status_of(&direct) == status_of(&printed) &&
                   strcmp(text_string(direct.output), text_string(printed.output)) == 0;
    if (!is_same) {
        fprintf(stderr, "--- the core\n%s--- printed\n%s\n", core->text,
                text_string(printed.output));
    }
    require(is_same, "the printed core runs to the same answer", &direct);
    programs_compared++;
}

typedef struct Input {
    const uint8_t *bytes;
    size_t length;
} Input;

static void check_input(void *context)
{
    const Input *input = context;
    const Source *source = source_from_bytes("fuzz.scm", (const char *)input->bytes, input->length);
    /* The length chooses the options, so that an input is nothing but a program. */
    Options options = {.sandbox = true,
                       .has_seed = true,
                       .fuel = {true, FUEL},
                       .heap = HEAP_BYTES,
                       .core = input->length % 16 == 0,
                       .case_sensitive = input->length % 5 == 0,
                       .sequential_defines = input->length % 3 == 0,
                       .literal = input->length % 2 == 0};
    Trial expansion = try_out(expand, options, source);
    (expansion.failure != NULL ? check_refusal : check_core)(&expansion);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    const Diagnostic *failure = attempt(check_input, &(Input){bytes, length});
    if (failure != NULL && failure != &heap_exhausted) {
        fprintf(stderr, "the harness failed: %s\n", failure->message);
        abort();
    }
    return 0;
}
