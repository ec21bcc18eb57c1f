#include "lang/program.h"

#include "base/failure.h"
#include "datum/writer.h"
#include "lang/scheme/scheme.h"
#include "lang/scheme/script.h"
#include "lang/scheme/slib/slib.h"
#include "semantics/auxiliary.h"

typedef struct Inquiry {
    const Program *program;
    bool reads_arguments;
} Inquiry;

static void inquire(void *context)
{
    Inquiry *inquiry = context;
    const Program *program = inquiry->program;
    ARRAY(const Source *) all = {0};
    for (size_t index = 0; index < program->preloads.count; index++) {
        ARRAY_PUSH(&all, program->preloads.items[index]);
    }
    ARRAY_PUSH(&all, program->source);
    Sources sources = {all.items, all.count};
    Interpreter *interpreter = interpreter_create(&program->options);
    inquiry->reads_arguments = program->language->reads_arguments(interpreter, sources) ||
                               (program->uses_slib && slib_gives_arguments(interpreter, sources));
}

bool program_reads_arguments(const Program *program)
{
    Inquiry inquiry = {program};
    /* A program with bad syntax reads nothing. */
    return program->language->reads_arguments != NULL && attempt(inquire, &inquiry) == NULL &&
           inquiry.reads_arguments;
}

void program_prepare(const Program *program, Interpreter *interpreter)
{
    const Language *language = program->language;
    if (program->uses_slib) {
        ASSERT(language == &scheme_language);
        slib_start(interpreter);
    }
    for (size_t index = 0; index < program->preloads.count; index++) {
        interpreter_run(interpreter, language->interact(interpreter, program->preloads.items[index],
                                                        &final_continuation));
    }
}

void print_values(World *world, Values values)
{
    for (; !values_are_empty(values); values = values_rest(values)) {
        Text line = {0};
        write_for_reader(values.first, world->is_case_sensitive, &line);
        text_append_byte(&line, '\n');
        port_write(world->output, line.bytes, line.length);
    }
}

void program_run(const Program *program, Interpreter *interpreter)
{
    CommandCont meaning =
        program->language->meaning(interpreter, program->source, &final_continuation);
    Values values = interpreter_run(interpreter, meaning);
    if (program->prints_values) {
        print_values(&interpreter->world, values);
    }
    if (program->language == &scheme_language) {
        run_script_main(interpreter, program->source);
    }
}
