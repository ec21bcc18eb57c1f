#include "lang/program.h"

#include "base/failure.h"
#include "datum/writer.h"
#include "lang/scheme/scheme.h"
#include "lang/scheme/script.h"
#include "lang/scheme/slib/slib.h"
#include "semantics/auxiliary.h"

void program_prepare(const Program *program, Interpreter *interpreter)
{
    const Language *language = program->language;
    if (program->uses_slib) {
        if (language != &scheme_language) {
            fail(STATUS_USAGE, NO_SPAN, "a %s program cannot use SLIB", language->name);
        }
        slib_start(interpreter);
    }
    for (size_t index = 0; index < program->preloads.count; index++) {
        if (language->interact == NULL) {
            fail(STATUS_USAGE, NO_SPAN, "a %s program cannot load other files", language->name);
        }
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
