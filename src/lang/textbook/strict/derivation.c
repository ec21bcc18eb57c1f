#include "lang/textbook/strict/derivation.h"

#include "base/failure.h"
#include "lang/textbook/strict/notation.h"
#include "lang/textbook/strict/stepper.h"

#include <inttypes.h>

enum {
    REDEX_WIDTH = 60
};

static const char *text_of(const Sfl *term)
{
    Text text = {0};
    sfl_print(term, SFL_LEVEL_OPEN, &text);
    return text_string(&text);
}

static noreturn void fail_stuck(const Sfl *redex)
{
    if (redex->kind == SFL_VARIABLE) {
        fail(STATUS_WRONG, redex->span, "unbound variable: %s", redex->name->name);
    }
    const Source *text = source_from_text("", text_of(redex));
    fail(STATUS_WRONG, redex->span, "no rule applies to %s",
         span_excerpt((Span){text, 0, (uint32_t)text->length}, REDEX_WIDTH));
}

static void write_step(Port *port, const SflStep *step, bool with_proof)
{
    port_write_string(port, format_text("=> [%s] %s\n", step->rule, text_of(step->result)));
    if (with_proof) {
        port_write_string(port,
                          format_text("     since %s → %s\n     in E = %s\n", text_of(step->redex),
                                      text_of(step->reduct), text_of(step->context)));
    }
}

const Sfl *sfl_write_derivation(Interpreter *interpreter, const Sfl *program, bool with_proof)
{
    Port *port = current_output(&interpreter->world);
    Limit fuel = interpreter->options.fuel;
    SflNames names = sfl_names(program);
    const Sfl *term = program;
    port_write_string(port, format_text("%s\n", text_of(term)));
    for (uint64_t steps = 0; !term->is_value; steps++) {
        SflStep step = sfl_step(&names, term);
        if (step.result == NULL) {
            port_write_string(port, "stuck\n");
            fail_stuck(step.redex);
        }
        if (fuel.is_set && steps == fuel.most) {
            fail(STATUS_INCOMPLETE, step.redex->span, "out of fuel after %" PRIu64 " steps", steps);
        }
        write_step(port, &step, with_proof);
        term = step.result;
    }
    return term;
}
