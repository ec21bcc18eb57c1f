#include "cli/repl.h"

#include "base/failure.h"
#include "cli/interrupt.h"
#include "cli/line_editor.h"
#include "cli/report.h"

#define FIRST_PROMPT "> "
#define LATER_PROMPT "  "

typedef struct Session {
    const Language *language;
    Interpreter *interpreter;
    LineEditor *editor;
    bool has_ended;
} Session;

static const Symbol *const *bound_names(void *context)
{
    static const Symbol *const none[] = {NULL};
    const Session *session = context;
    const Language *language = session->language;
    return language->bound_names == NULL ? none : language->bound_names(session->interpreter);
}

/* The editor and the diagnostics do not go through the ports, so they are copied here. */
static void transcribe(const Session *session, const char *text)
{
    Port *transcript = session->interpreter->world.ports->transcript;
    if (transcript != NULL) {
        port_write_string(transcript, text);
    }
}

static void start_line(Port *port)
{
    if (port->is_mid_line) {
        port_write_string(port, "\n");
    }
}

static void start_console_line(const Session *session)
{
    start_line(session->interpreter->world.output);
    start_line(session->interpreter->world.error);
}

/* Reads lines until they make a whole input. NULL if there is nothing to run. */
static const Source *read_input(Session *session)
{
    const Language *language = session->language;
    Text typed = {0};
    for (;;) {
        const char *prompt = typed.length == 0 ? FIRST_PROMPT : LATER_PROMPT;
        Line line = line_editor_read(session->editor, prompt);
        if (line.kind == LINE_TYPED) {
            transcribe(session, format_text("%s%s", prompt, line.text));
            text_append(&typed, line.text);
        }
        const char *text = text_string(&typed);
        if (text[strspn(text, " \t\n")] == '\0') {
            session->has_ended = line.kind == LINE_END_OF_INPUT;
            return NULL;
        }
        const Source *input = source_from_text("<repl>", text);
        if (line.kind != LINE_TYPED || language->is_complete == NULL ||
            language->is_complete(session->interpreter, input)) {
            line_editor_remember(session->editor, text);
            return line.kind == LINE_CANCELLED ? NULL : input;
        }
    }
}

static void read_eval_print(void *context)
{
    Session *session = context;
    Interpreter *interpreter = session->interpreter;
    World *world = &interpreter->world;
    start_console_line(session);
    world_flush(world);
    const Source *input = read_input(session);
    if (input == NULL) {
        return;
    }
    if (interpreter->options.fuel.is_set) {
        /* Each input has the whole of the fuel. */
        world->machine.applications = 0;
    }
    Values values = interpreter_run(
        interpreter, session->language->interact(interpreter, input, &final_continuation));
    if (values.first != UNSPECIFIED || values.rest != NULL) {
        start_console_line(session);
        print_values(world, values);
    }
}

/* What a failed input left unread of the terminal is not meant for a later one. */
static void discard_typing(Port *input)
{
    input->position = input->text->length;
    input->has_met_end = false;
}

static void report(const Session *session, const Diagnostic *failure)
{
    if (failure->status == STATUS_INTERRUPTED) {
        /* The terminal has echoed ^C. */
        session->interpreter->world.output->is_mid_line = true;
    }
    start_console_line(session);
    port_flush(session->interpreter->world.output);
    report_diagnostic(failure);
    Text plain = {0};
    diagnostic_render(failure, false, &plain);
    transcribe(session, text_string(&plain));
}

static void converse(void *context)
{
    Session *session = context;
    World *world = &session->interpreter->world;
    while (!session->has_ended) {
        const Diagnostic *failure = attempt(read_eval_print, session);
        if (failure != NULL && (failure->message == NULL || is_out_of_time())) {
            fail_with(failure);
        }
        if (failure != NULL) {
            discard_typing(world->input);
            report(session, failure);
        }
    }
}

void run_repl(const Program *program, Interpreter *interpreter)
{
    World *world = &interpreter->world;
    Session session = {program->language, interpreter};
    session.editor = line_editor_open(bound_names, &session);
    start_console_line(&session);
    world_flush(world);
    fprintf(stderr, "Denote %s (%s). Ctrl-C interrupts, and Ctrl-D leaves.\n", DENOTE_VERSION,
            program->language->name);
    const Diagnostic *failure = attempt(converse, &session);
    line_editor_close(session.editor);
    if (failure != NULL) {
        fail_with(failure);
    }
}
