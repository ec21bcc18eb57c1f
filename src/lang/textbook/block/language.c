/* The block-structured language of Schmidt's sections 7.1 and 7.3. */
#include "interpreter/core_printer.h"
#include "lang/textbook/block/lower.h"
#include "lang/textbook/block/residual.h"
#include "lang/textbook/block/runtime.h"
#include "lang/textbook/textbook.h"

static const BlockNode *read_program(const Interpreter *interpreter, const Source *source)
{
    check_textbook_options(&interpreter->options, &block_language, SCOPE_DYNAMIC, false);
    return block_parse(source);
}

static CommandCont meaning(Interpreter *interpreter, const Source *source, const ExprCont *kappa)
{
    const Exp *core = block_lower(interpreter, read_program(interpreter, source));
    return interpreter_eval(interpreter, core, kappa);
}

static void expand(Interpreter *interpreter, const Source *source, Text *out)
{
    const Exp *core = block_lower(interpreter, read_program(interpreter, source));
    print_core_program(interpreter, 1, &core, out);
}

static void desugar(Interpreter *interpreter, const Source *source, Text *out)
{
    block_print_residual(read_program(interpreter, source), out);
}

const Language block_language = {
    .name = "block",
    .extension = ".blk",
    .meaning = meaning,
    .expand = expand,
    .desugar = desugar,
};

const Runtime block_runtime = {
    RUNTIME_FILES("prelude/textbook/block.scm", "prelude/textbook/heterogeneous.scm"),
    NULL,
    RUNTIME_NEEDS(BLOCK_NAMES),
};
