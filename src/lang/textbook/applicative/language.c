/* The applicative language of Schmidt's section 7.2. */
#include "interpreter/core_printer.h"
#include "lang/textbook/applicative/lower.h"
#include "lang/textbook/applicative/runtime.h"
#include "lang/textbook/textbook.h"

static const Exp *lower_program(Interpreter *interpreter, const AppNode *program)
{
    check_textbook_options(&interpreter->options, &applicative_language, SCOPE_MACRO, false);
    OpenLets definitions = kept_definitions(interpreter, &applicative_language);
    for (size_t index = definitions.count; index-- > 0;) {
        const AppNode *let = definitions.items[index];
        program = NEW(AppNode, let->kind, program->span, let->name, {let->parts[0], program});
    }
    return applicative_lower(interpreter, program);
}

static CommandCont meaning(Interpreter *interpreter, const Source *source, const ExprCont *kappa)
{
    const Exp *core = lower_program(interpreter, applicative_parse(source, NULL));
    return interpreter_eval(interpreter, core, kappa);
}

static void expand(Interpreter *interpreter, const Source *source, Text *out)
{
    const Exp *core = lower_program(interpreter, applicative_parse(source, NULL));
    print_core_program(interpreter, 1, &core, out);
}

static bool is_complete(Interpreter *interpreter, const Source *input)
{
    (void)interpreter;
    return is_whole_input(applicative_parse, input);
}

static CommandCont interact(Interpreter *interpreter, const Source *input, const ExprCont *kappa)
{
    OpenLets definitions = kept_definitions(interpreter, &applicative_language);
    const AppNode *expression = applicative_parse(input, &definitions);
    keep_definitions(interpreter, &applicative_language, definitions);
    return expression == NULL
               ? interpreter_eval_sequence(interpreter, 0, NULL, kappa)
               : interpreter_eval(interpreter, lower_program(interpreter, expression), kappa);
}

const Language applicative_language = {
    .name = "applicative",
    .extension = ".app",
    .meaning = meaning,
    .expand = expand,
    .is_complete = is_complete,
    .interact = interact,
};

const Runtime applicative_runtime = {
    RUNTIME_FILES("prelude/textbook/applicative.scm"),
    NULL,
    RUNTIME_NEEDS(APPLICATIVE_NAMES),
};
