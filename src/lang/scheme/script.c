#include "lang/scheme/script.h"

#include "base/failure.h"
#include "base/stack.h"
#include "datum/reader.h"
#include "datum/writer.h"
#include "lang/scheme/forms.h"
#include "lang/scheme/scheme.h"
#include "procedures/system.h"

static bool is_named(const Form *form, const char *name)
{
    return form->kind == FORM_SYMBOL && strcmp(form->symbol->name, name) == 0;
}

/* Whether the form has `main` in it, outside quotations and the bodies of procedures. */
static bool uses_main(const Form *form)
{
    check_stack(form->span);
    if (form->kind == FORM_PAIR && form_cdr(form)->kind == FORM_PAIR) {
        bool is_definition = is_named(form->car, "define");
        if (is_named(form->car, "quote") || is_named(form->car, "define-syntax") ||
            (is_definition && form_element(form, 1)->kind == FORM_PAIR)) {
            return false;
        }
        if (is_definition) {
            const Form *value =
                form_tail(form, 2)->kind == FORM_PAIR ? form_element(form, 2) : form_cdr(form);
            return value->kind == FORM_PAIR && !is_named(value->car, "lambda") && uses_main(value);
        }
    }
    for (; form->kind == FORM_PAIR; form = form_cdr(form)) {
        if (uses_main(form->car)) {
            return true;
        }
    }
    return is_named(form, "main");
}

bool script_calls_main(const Interpreter *interpreter, const Source *source)
{
    Reader *reader = reader_of_source(source, interpreter->options.case_sensitive);
    for (const Form *form = read_form(reader); form != NULL; form = read_form(reader)) {
        if (form->kind == FORM_PAIR && uses_main(form)) {
            return true;
        }
    }
    return false;
}

const Symbol *script_entry(const Source *source)
{
    bool is_script = strncmp(source->text, "#!/", 3) == 0 || strncmp(source->text, "#! ", 3) == 0;
    return is_script ? intern("main") : NULL;
}

void run_script_main(Interpreter *interpreter, const Source *source)
{
    if (script_entry(source) == NULL) {
        return;
    }
    Variable *entry = scheme_variable(interpreter, script_entry(source));
    if (!is_procedure(entry->cell) || script_calls_main(interpreter, source)) {
        return;
    }
    Span span = span_line((Span){source, 0, 0});
    Signature signature = signature_of(entry->cell);
    const Exp *arguments = make_constant(span, command_line_list(&interpreter->world));
    const Exp *call = make_call(span, make_reference(span, entry), signature.most > 0, &arguments);
    Values result =
        interpreter_run(interpreter, interpreter_eval(interpreter, call, &final_continuation));
    int status = values_count(result) == 1 ? exit_status_of(result.first) : -1;
    if (status < 0) {
        fail_with(NEW(Diagnostic, .status = STATUS_WRONG,
                      .span = signature.lambda != NULL && signature.lambda->exp.is_users
                                  ? signature.lambda->exp.span
                                  : span,
                      .message = format_text("main must return an exit status, but returned %s",
                                             values_count(result) == 1
                                                 ? describe_value(result.first)
                                                 : format_text("%zu values", values_count(result))),
                      .hint = "end main with 0 for success"));
    }
    if (status != 0) {
        exit_with_status(status);
    }
}
