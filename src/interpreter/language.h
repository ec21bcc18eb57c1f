/* A language is a translation onto the core. To add one, define a Language and list it in
 * lang/languages.c. Its functions report errors by failing (base/failure.h). */
#pragma once

#include "base/status.h"
#include "interpreter/interpreter.h"

typedef struct Language {
    const char *name;
    const char *extension; /* with its dot */

    /* The meaning of a whole program: a command that runs it and passes its values to κ. All of the
     * run happens in that command, so that it can be traced, stopped and resumed. Any language but
     * Scheme writes its answer to the current output port, and passes no values. */
    CommandCont (*meaning)(Interpreter *interpreter, const Source *source, const ExprCont *kappa);

    /* Appends the core program, as Scheme text that runs to the same answer. */
    void (*expand)(Interpreter *interpreter, const Source *source, Text *out);

    /* The rest may be NULL. */

    void (*desugar)(Interpreter *interpreter, const Source *source, Text *out);

    /* Writes a small-step derivation to the current output port. Returns STATUS_WRONG if it is
     * stuck; it takes no more steps than the fuel allows. */
    Status (*step)(Interpreter *interpreter, const Source *source, bool with_proof);

    /* For a REPL: whether the lines typed so far are a whole input, and the meaning of one. An input
     * may be a definition that later inputs see. Without these a language has no REPL. */
    bool (*is_complete)(Interpreter *interpreter, const Source *input);
    CommandCont (*interact)(Interpreter *interpreter, const Source *input, const ExprCont *kappa);

    /* Whether a program can read the arguments in the interpreter's options. The sources are what is
     * loaded first, then the program. It runs nothing, but leaves the interpreter unfit for a run. */
    bool (*reads_arguments)(Interpreter *interpreter, Sources sources);

    /* The names that a REPL offers as completions, followed by NULL. */
    const Symbol *const *(*bound_names)(Interpreter *interpreter);
} Language;
