#include "api/machine.h"

#include "base/array.h"
#include "lang/languages.h"

#include <stdatomic.h>
#include <stdio.h>
#include <utf8proc.h>

static const dn_error no_memory = {DN_WRONG, "out of memory", "out of memory",
                                   .report = "denote: error: out of memory\n"};
static const dn_error wrong_thread = {DN_MISUSE, "wrong thread", "wrong thread",
                                      .report = "denote: error: wrong thread\n"};

static _Thread_local bool is_owning_thread;

static bool claim_thread(void)
{
    static atomic_flag is_claimed = ATOMIC_FLAG_INIT;
    is_owning_thread = is_owning_thread || !atomic_flag_test_and_set(&is_claimed);
    return is_owning_thread;
}

const char *dn_version(void)
{
    return DENOTE_VERSION;
}

static void describe_failure(void *context)
{
    dn_machine *machine = context;
    const Diagnostic *failure = machine->last_failure;
    const char *message = failure->message != NULL ? failure->message : "stopped";
    Text report = {0};
    diagnostic_render(failure, false, &report);
    dn_error *error = NEW(dn_error, failure->is_exit ? DN_EXITED : (dn_status)failure->status,
                          failure->phrase != NULL ? failure->phrase : message, message,
                          .report = text_string(&report));
    if (failure->span.source != NULL) {
        Position position = span_position(failure->span);
        error->file = failure->span.source->name;
        error->line = position.line;
        error->column = position.column;
    }
    machine->last_error = error;
}

/* It does not fail, even with no memory. */
static void record_failure(dn_machine *machine, const Diagnostic *failure)
{
    if (failure != machine->last_failure) {
        machine->last_failure = failure;
        machine->last_error = &no_memory;
        attempt(describe_failure, machine);
    }
}

bool is_usable(const dn_machine *machine)
{
    return machine != NULL && is_owning_thread;
}

bool guarded(dn_machine *machine, void (*action)(void *context), void *context)
{
    if (!is_usable(machine)) {
        return false;
    }
    const Diagnostic *failure = attempt(action, context);
    if (failure != NULL) {
        record_failure(machine, failure);
    }
    return failure == NULL;
}

const dn_error *dn_last_error(const dn_machine *machine)
{
    return !is_owning_thread ? &wrong_thread : machine == NULL ? &no_memory : machine->last_error;
}

Value given_value(const dn_machine *machine, dn_value value)
{
    if (value == DN_FAILED && machine->last_failure != NULL) {
        fail_with(machine->last_failure);
    }
    if (value == DN_FAILED) {
        fail(STATUS_USAGE, NO_SPAN, "DN_FAILED was given as a value");
    }
    return (Value)value;
}

const char *given_text(const char *text)
{
    if (text == NULL) {
        fail(STATUS_USAGE, NO_SPAN, "NULL was given as text");
    }
    for (size_t at = 0; text[at] != '\0';) {
        utf8proc_int32_t character = 0;
        utf8proc_ssize_t length =
            utf8proc_iterate((const utf8proc_uint8_t *)text + at, -1, &character);
        if (length < 1) {
            fail(STATUS_USAGE, NO_SPAN, "text is not UTF-8 at byte %zu", at);
        }
        at += (size_t)length;
    }
    return text;
}

const char *copy_of_given(const char *text)
{
    return copy_bytes(text, strlen(given_text(text)));
}

static Limit limit_of(uint64_t most)
{
    return (Limit){most != 0, most};
}

static const char *const *command_line_of(const char *const *arguments)
{
    ARRAY(const char *) words = {0};
    ARRAY_PUSH(&words, "denote");
    for (; arguments != NULL && *arguments != NULL; arguments++) {
        ARRAY_PUSH(&words, copy_of_given(*arguments));
    }
    ARRAY_PUSH(&words, NULL);
    return words.items;
}

static Options internal_options(const dn_options *given)
{
    if ((unsigned)given->order > DN_ORDER_RANDOM || (unsigned)given->scope > DN_SCOPE_MACRO ||
        (unsigned)given->via > DN_VIA_TAGGED) {
        fail(STATUS_USAGE, NO_SPAN, "an option is out of range");
    }
    return (Options){
        .core = given->core,
        .literal = given->literal || given->observer != NULL,
        .case_sensitive = given->case_sensitive,
        .sequential_defines = given->sequential_defines,
        .form_by_form = given->form_by_form,
        .sandbox = given->sandbox,
        .order = (OperandOrder)given->order,
        .has_seed = given->seed != 0,
        .seed = given->seed,
        .fuel = limit_of(given->fuel),
        .store = limit_of(given->store),
        .heap = given->heap,
        .print_limit = limit_of(given->print_limit),
        .scope = (ScopeRule)given->scope,
        .via = (Via)given->via,
        .command_line = command_line_of(given->arguments),
    };
}

typedef struct Writer {
    const Interpreter *interpreter;
    dn_writer *write;
    void *context;
} Writer;

static bool call_writer(void *context, const char *bytes, size_t length)
{
    const Writer *writer = context;
    bool has_written = writer->write == NULL || writer->write(bytes, length, writer->context);
    interpreter_continue_jump(writer->interpreter);
    return has_written;
}

static Port *port_for(const Interpreter *interpreter, const char *name, dn_writer *write,
                      void *context)
{
    return port_calling(name, call_writer, NEW(Writer, interpreter, write, context));
}

/* Through stdio, so that a program's output keeps its order with the host's. */
static bool write_to_stream(const char *bytes, size_t length, void *stream)
{
    return fwrite(bytes, 1, length, stream) == length;
}

typedef struct Opening {
    const dn_options *options;
    dn_machine *machine;
} Opening;

static void open_machine(void *context)
{
    Opening *opening = context;
    const dn_options *given = opening->options;
    Options options = internal_options(given);
    Interpreter *interpreter = interpreter_create(&options);
    World *world = &interpreter->world;
    world->output = port_for(interpreter, "standard output", write_to_stream, stdout);
    world->error = port_for(interpreter, "standard error", write_to_stream, stderr);
    if (given->observer != NULL) {
        world->machine.store.observer =
            observer_calling(&world->machine, given->observer, given->observer_context);
    }
    opening->machine = allocate_root(sizeof(dn_machine));
    *opening->machine = (dn_machine){interpreter, given->fuel};
}

dn_machine *dn_open(const dn_options *options)
{
    Opening opening = {options != NULL ? options : &(const dn_options){0}, NULL};
    return claim_thread() && attempt(open_machine, &opening) == NULL ? opening.machine : NULL;
}

void dn_close(dn_machine *machine)
{
    /* Every run has flushed its ports, and the collector closes the files that are left open. */
    if (is_usable(machine) && machine->interpreter->run == NULL) {
        *machine = (dn_machine){0};
        release_root(machine);
    }
}

typedef struct Redirection {
    dn_machine *machine;
    dn_writer *writer;
    void *context;
    const char *text;
} Redirection;

static void redirect_output(void *context)
{
    const Redirection *to = context;
    to->machine->interpreter->world.output =
        port_for(to->machine->interpreter, "the host's output", to->writer, to->context);
}

static void redirect_error_output(void *context)
{
    const Redirection *to = context;
    to->machine->interpreter->world.error =
        port_for(to->machine->interpreter, "the host's error output", to->writer, to->context);
}

static void redirect_input(void *context)
{
    const Redirection *to = context;
    to->machine->interpreter->world.input =
        port_reading(source_from_text("the host's input", given_text(to->text)));
}

bool dn_set_output(dn_machine *machine, dn_writer *writer, void *context)
{
    return guarded(machine, redirect_output, &(Redirection){machine, writer, context});
}

bool dn_set_error_output(dn_machine *machine, dn_writer *writer, void *context)
{
    return guarded(machine, redirect_error_output, &(Redirection){machine, writer, context});
}

bool dn_set_input(dn_machine *machine, const char *text)
{
    return guarded(machine, redirect_input, &(Redirection){machine, .text = text});
}
