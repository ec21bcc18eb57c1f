#include "tools/crosscheck/translate.h"

#include "base/stack.h"
#include "datum/writer.h"
#include "interpreter/library.h"
#include "lang/languages.h"
#include "lang/scheme/scheme.h"
#include "tools/crosscheck/vocabulary.h"

typedef struct Translator {
    Interpreter *interpreter;
    TranslationOptions options;
    Table defined; /* the Variables that the program defines */
    Table names;   /* from a Variable to the Symbol that the line has for it */
    Table holders; /* from such a Symbol to its Variable, while that is in scope */
    size_t last_suffix;
    Text formals;  /* of the lambda expression that binds the top-level variables */
    Text operands; /* their initial values */
    Text body;
    Lacks lacks;
} Translator;

static void write_exp(Translator *translator, const Exp *exp);

static void note_lack(Translator *translator, Span span, const char *what)
{
    for (size_t index = 0; index < translator->lacks.count; index++) {
        if (strcmp(translator->lacks.items[index].what, what) == 0) {
            return;
        }
    }
    ARRAY_PUSH(&translator->lacks, (Lack){what, span});
}

static bool is_free_name(const Translator *translator, const Symbol *name)
{
    return !library_has_keyword(translator->interpreter, name) && !is_model_procedure(name) &&
           table_get(&translator->holders, name) == NULL;
}

/* No variable of the line hides another, so none can be captured. */
static const char *give_name(Translator *translator, const Variable *variable)
{
    const Symbol *name = is_plain_symbol(variable->name) ? variable->name : intern("v");
    const char *stem = strchr("+-.", name->name[0]) == NULL ? name->name : "v";
    while (!is_free_name(translator, name)) {
        name = intern(format_text("%s.%zu", stem, ++translator->last_suffix));
    }
    table_put(&translator->names, variable, name);
    table_put(&translator->holders, name, variable);
    return name->name;
}

/* The protocol has no <undefined>, so there a variable that is read too early is unspecified. */
static const char *undefined_operand(const Translator *translator)
{
    return translator->options.protocol_only ? "(if #f #f)" : "#!undefined";
}

static void bind_toplevel(Translator *translator, const Variable *variable, const char *value)
{
    text_format(&translator->formals, "%s%s", translator->formals.length > 0 ? " " : "",
                give_name(translator, variable));
    text_format(&translator->operands, " %s", value);
}

/* Whether it is a procedure of the model under its own name, which the program leaves alone. */
static bool is_untouched_procedure(const Translator *translator, const Variable *variable)
{
    return variable->binder == NULL && is_model_procedure(variable->name) &&
           !scheme_variable(translator->interpreter, variable->name)->is_assigned;
}

static void introduce_toplevel(Translator *translator, const Variable *variable, Span span)
{
    const Symbol *name = variable->name;
    const Variable *librarys = library_variable(translator->interpreter, name);
    if (is_untouched_procedure(translator, variable) ||
        (is_model_procedure(name) && variable == scheme_variable(translator->interpreter, name))) {
        table_put(&translator->names, variable, name);
    } else if (table_get(&translator->defined, variable) != NULL) {
        bind_toplevel(translator, variable, undefined_operand(translator));
    } else if (is_model_procedure(name)) {
        bind_toplevel(translator, variable, name->name);
    } else if (variable == librarys && stand_in_for(name) != NULL) {
        bind_toplevel(translator, variable, stand_in_for(name));
    } else if (librarys != NULL && strcmp(name->name, "call/cc") == 0) {
        bind_toplevel(translator, variable, "call-with-current-continuation");
    } else {
        if (librarys != NULL) {
            note_lack(translator, span,
                      format_text("the procedure %s%s", name->name,
                                  variable == librarys ? ", which this form expands to" : ""));
        } else if (translator->options.protocol_only) {
            note_lack(translator, span, format_text("the unbound variable %s", name->name));
        }
        give_name(translator, variable);
    }
}

static void write_variable(Translator *translator, const Variable *variable, Span span)
{
    if (table_get(&translator->names, variable) == NULL) {
        introduce_toplevel(translator, variable, span);
    }
    text_append(&translator->body, ((const Symbol *)table_get(&translator->names, variable))->name);
}

static void write_constant(Translator *translator, const ConstantExp *constant)
{
    Value value = constant->value;
    if (value == UNDEFINED || value == UNSPECIFIED) {
        text_append(&translator->body,
                    value == UNDEFINED ? undefined_operand(translator) : "(if #f #f)");
        return;
    }
    Value part = unsupported_part(value, translator->options.protocol_only, constant->exp.span);
    if (part != NO_VALUE) {
        note_lack(translator, constant->exp.span,
                  format_text("the constant %s", describe_value(part)));
    }
    if (is_symbol(value) || is_pair(value) || is_vector(value) || value == NULL_VALUE) {
        text_append_byte(&translator->body, '\'');
    }
    write_value(value, &translator->body);
}

static void write_after_space(Translator *translator, const Exp *exp)
{
    text_append_byte(&translator->body, ' ');
    write_exp(translator, exp);
}

static void write_each(Translator *translator, Exps exps)
{
    for (; !exps_are_empty(exps); exps = exps_rest(exps)) {
        write_after_space(translator, exps_first(exps));
    }
}

/* (+ a b c) is (+ (+ a b) c), and (+ a) is (+ 0 a), since the model's + takes two arguments. */
static void write_fold(Translator *translator, const char *name, Exps operands, size_t count)
{
    const char *unit = strcmp(name, "*") == 0 ? "1" : "0";
    for (size_t calls = count > 1 ? count - 1 : count; calls > 0; calls--) {
        text_format(&translator->body, "(%s ", name);
    }
    if (count > 1) {
        write_exp(translator, exps_first(operands));
        operands = exps_rest(operands);
    } else {
        text_append(&translator->body, unit);
    }
    for (; !exps_are_empty(operands); operands = exps_rest(operands)) {
        write_after_space(translator, exps_first(operands));
        text_append_byte(&translator->body, ')');
    }
}

static void write_call(Translator *translator, const CallExp *call)
{
    const Exp *callee = exps_first(call->parts);
    Exps operands = exps_rest(call->parts);
    size_t count = operands.count - operands.from;
    if (!translator->options.is_core && callee->kind == EXP_VARIABLE &&
        is_untouched_procedure(translator, ((const VariableExp *)callee)->variable)) {
        const char *name = ((const VariableExp *)callee)->variable->name->name;
        if (strcmp(name, "+") == 0 || strcmp(name, "*") == 0 ||
            (strcmp(name, "-") == 0 && count > 0)) {
            write_fold(translator, name, operands, count);
            return;
        }
        if (count > 2 && (strcmp(name, "<") == 0 || strcmp(name, "apply") == 0)) {
            note_lack(translator, call->exp.span,
                      format_text("the procedure %s with more than two arguments", name));
        }
    }
    text_append_byte(&translator->body, '(');
    write_exp(translator, callee);
    write_each(translator, operands);
    text_append_byte(&translator->body, ')');
}

static void write_lambda(Translator *translator, const LambdaExp *lambda)
{
    bool is_variadic = lambda->has_rest && lambda->required == 0;
    text_append(&translator->body, is_variadic ? "(lambda " : "(lambda (");
    for (size_t index = 0; index < parameter_count(lambda); index++) {
        const char *separator = index == lambda->required ? " . " : " ";
        text_format(&translator->body, "%s%s", index == 0 ? "" : separator,
                    give_name(translator, lambda->parameters[index]));
    }
    text_append(&translator->body, is_variadic ? "" : ")");
    write_each(translator, lambda->commands);
    write_after_space(translator, lambda->body);
    text_append_byte(&translator->body, ')');
    for (size_t index = 0; index < parameter_count(lambda); index++) {
        table_put(&translator->holders, table_get(&translator->names, lambda->parameters[index]),
                  NULL);
    }
}

static void write_if(Translator *translator, const IfExp *conditional)
{
    text_append(&translator->body, "(if");
    write_after_space(translator, conditional->test);
    write_after_space(translator, conditional->consequent);
    if (conditional->alternate != NULL) {
        write_after_space(translator, conditional->alternate);
    }
    text_append_byte(&translator->body, ')');
}

static void write_set(Translator *translator, const SetExp *set)
{
    text_append(&translator->body, "(set! ");
    write_variable(translator, set->variable, set->exp.span);
    write_after_space(translator, set->value);
    text_append_byte(&translator->body, ')');
}

static void write_exp(Translator *translator, const Exp *exp)
{
    check_stack(exp->span);
    switch (exp->kind) {
    case EXP_CONSTANT:
        write_constant(translator, (const ConstantExp *)exp);
        break;
    case EXP_VARIABLE:
        write_variable(translator, ((const VariableExp *)exp)->variable, exp->span);
        break;
    case EXP_CALL:
        write_call(translator, (const CallExp *)exp);
        break;
    case EXP_LAMBDA:
        write_lambda(translator, (const LambdaExp *)exp);
        break;
    case EXP_IF:
        write_if(translator, (const IfExp *)exp);
        break;
    case EXP_SET:
        write_set(translator, (const SetExp *)exp);
        break;
    }
}

/* ((lambda (I*) P′) <undefined> ...), unless the program is one expression already. */
static const char *whole_line(const Translator *translator, size_t form_count)
{
    const char *body = text_string(&translator->body);
    if (form_count == 0) {
        return "(values)";
    }
    if (form_count == 1 && translator->formals.length == 0) {
        return format_text("%s", body + 1);
    }
    return format_text("((lambda (%s)%s)%s)", text_string(&translator->formals), body,
                       text_string(&translator->operands));
}

Translation translate_program(const Source *source, TranslationOptions options)
{
    Translator translator = {
        interpreter_create(&(Options){.core = options.is_core, .literal = true}), options};
    Exps forms = scheme_expand_program(translator.interpreter, source);
    for (size_t index = 0; index < forms.count; index++) {
        const SetExp *set = (const SetExp *)forms.items[index];
        if (forms.items[index]->kind == EXP_SET && set->is_definition) {
            table_put(&translator.defined, set->variable, set);
        }
    }
    write_each(&translator, forms);
    return (Translation){translator.lacks.count > 0 ? NULL : whole_line(&translator, forms.count),
                         translator.lacks};
}
