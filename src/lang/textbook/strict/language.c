/* The strict functional language of the slides. */
#include "base/failure.h"
#include "interpreter/core_printer.h"
#include "interpreter/lowering.h"
#include "lang/textbook/strict/church.h"
#include "lang/textbook/strict/derivation.h"
#include "lang/textbook/strict/instrument.h"
#include "lang/textbook/strict/lower.h"
#include "lang/textbook/strict/notation.h"
#include "lang/textbook/strict/runtime.h"
#include "lang/textbook/textbook.h"
#include "semantics/auxiliary.h"
#include "semantics/number.h"

/* The expression inside the definitions, with run-time types if --via asks for them. */
static const Sfl *whole_program(const Interpreter *interpreter, const Sfl *expression)
{
    check_textbook_options(&interpreter->options, &strict_language, SCOPE_STATIC, true);
    const Sfl *program = sfl_within(kept_definitions(interpreter, &strict_language), expression);
    return interpreter->options.via == VIA_TAGGED ? sfl_instrument(program) : program;
}

static const Exp *lower_answer(Interpreter *interpreter, const Sfl *expression)
{
    Span span = expression->span;
    Via via = interpreter->options.via;
    const Sfl *program = whole_program(interpreter, expression);
    const Exp *value = via == VIA_DIRECT
                           ? sfl_lower(interpreter, program)
                           : sfl_lower_pure(interpreter, church_term(church_translate(program)));
    if (via == VIA_TAGGED) {
        const Exp *largest = make_constant(span, fixnum_value(LARGEST_CHURCH_NUMERAL));
        value = lower_library_call(interpreter, span, NAME_STRICT_UNTAG, EXPS(value, largest));
    }
    return lower_library_call(interpreter, span, NAME_STRICT_ANSWER, 1, &value);
}

static CommandCont meaning(Interpreter *interpreter, const Source *source, const ExprCont *kappa)
{
    return interpreter_eval(interpreter, lower_answer(interpreter, sfl_parse(source, NULL)), kappa);
}

static void expand(Interpreter *interpreter, const Source *source, Text *out)
{
    const Exp *core = lower_answer(interpreter, sfl_parse(source, NULL));
    print_core_program(interpreter, 1, &core, out);
}

static void desugar(Interpreter *interpreter, const Source *source, Text *out)
{
    const Sfl *program = whole_program(interpreter, sfl_parse(source, NULL));
    if (interpreter->options.via == VIA_DIRECT) {
        fail(STATUS_USAGE, NO_SPAN,
             "desugar needs --via=lambda or --via=tagged for a strict program");
    }
    church_print(church_translate(program), out);
}

/* With --via=lambda it steps the λ-term, and with --via=tagged the instrumented program. */
static Status step(Interpreter *interpreter, const Source *source, bool with_proof)
{
    Via via = interpreter->options.via;
    const Sfl *program = whole_program(interpreter, sfl_parse(source, NULL));
    if (via == VIA_LAMBDA) {
        program = church_term(church_translate(program));
    }
    const Sfl *value = sfl_write_derivation(interpreter, program, with_proof);
    if (via == VIA_TAGGED && value->parts.items[1]->fault != NULL) {
        fail(STATUS_WRONG, value->parts.items[1]->span, "%s", value->parts.items[1]->fault);
    }
    return STATUS_OK;
}

static bool is_complete(Interpreter *interpreter, const Source *input)
{
    (void)interpreter;
    return is_whole_input(sfl_parse, input);
}

static CommandCont interact(Interpreter *interpreter, const Source *input, const ExprCont *kappa)
{
    OpenLets definitions = kept_definitions(interpreter, &strict_language);
    size_t earlier = definitions.count;
    const Sfl *expression = sfl_parse(input, &definitions);
    if (definitions.count > earlier) {
        /* A definition that is stuck would spoil every later input, so it is tried before it is kept. */
        const Sfl *last = ARRAY_LAST(&definitions);
        const Sfl *null = sfl_make(SFL_NULL, last->span, 0, NULL);
        const Exp *trial = sfl_lower(interpreter, sfl_within(definitions, null));
        interpreter_run(interpreter, interpreter_eval(interpreter, trial, &final_continuation));
        keep_definitions(interpreter, &strict_language, definitions);
    }
    return expression == NULL
               ? resume(kappa, NO_VALUES)
               : interpreter_eval(interpreter, lower_answer(interpreter, expression), kappa);
}

const Language strict_language = {
    .name = "strict",
    .extension = ".sfl",
    .meaning = meaning,
    .expand = expand,
    .desugar = desugar,
    .step = step,
    .is_complete = is_complete,
    .interact = interact,
};

const Runtime strict_runtime = {
    RUNTIME_FILES("prelude/textbook/strict.scm"),
    NULL,
    RUNTIME_NEEDS(STRICT_NAMES),
};
