/* The applicative language of Schmidt's section 7.2. */
#include "interpreter/core_printer.h"
#include "lang/textbook/applicative/lower.h"
#include "lang/textbook/textbook.h"
#include "lang/textbook/tokens.h"

/* Those of earlier inputs. The language is pure, so a later input is simply run inside them. */
static AppDefinitions definitions_of(const Interpreter *interpreter)
{
    const AppDefinitions *kept = table_get(&interpreter->language_states, &applicative_language);
    return kept == NULL ? (AppDefinitions){0} : *kept;
}

static const Exp *lower_program(Interpreter *interpreter, const AppNode *program)
{
    check_textbook_options(&interpreter->options, &applicative_language, SCOPE_MACRO, false);
    AppDefinitions definitions = definitions_of(interpreter);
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

static void parse_input(void *input)
{
    applicative_parse(input, &(AppDefinitions){0});
}

static bool is_complete(Interpreter *interpreter, const Source *input)
{
    (void)interpreter;
    return !ends_too_soon(parse_input, input);
}

static CommandCont interact(Interpreter *interpreter, const Source *input, const ExprCont *kappa)
{
    AppDefinitions definitions = definitions_of(interpreter);
    const AppNode *expression = applicative_parse(input, &definitions);
    table_put(&interpreter->language_states, &applicative_language,
              NEW(AppDefinitions, definitions.items, definitions.count, definitions.capacity));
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
    .primitives = textbook_primitives,
};
