#include "tools/crosscheck/translate.h"

#include "base/stack.h"
#include "datum/writer.h"
#include "interpreter/library.h"
#include "lang/languages.h"
#include "lang/scheme/scheme.h"
#include "tools/crosscheck/vocabulary.h"

typedef struct Translator {
    Interpreter *interpreter;
    Interpreter *core; /* has the procedures of the model */
    TranslationOptions options;
    Table defined; /* the Variables that the program defines */
    Table names;   /* from a Variable to the Symbol that the line has for it */
    Table holders; /* from such a Symbol to its Variable, while that is in scope */
    size_t last_suffix;
    Text formals;  /* of the lambda expression that binds the top-level variables */
    Text operands; /* their initial values */
    Text body;
    Table constants; /* the strings, pairs and vectors written so far */
    Translation *result;
} Translator;

static void write_exp(Translator *translator, const Exp *exp);

static void note_lack(Translator *translator, Span span, const char *what)
{
    Lacks *lacks = &translator->result->lacks;
    for (size_t index = 0; index < lacks->count; index++) {
        if (strcmp(lacks->items[index].what, what) == 0) {
            return;
        }
    }
    ARRAY_PUSH(lacks, (Lack){what, span});
}

static void note_caveat(Translator *translator, Span span, const char *what, const char *phrase)
{
    ARRAY_PUSH(&translator->result->caveats, (Caveat){{what, span}, phrase});
}

static bool is_model_procedure(const Translator *translator, const Symbol *name)
{
    return library_variable(translator->core, name) != NULL;
}

/* The model's name for the very procedure that a variable of the library holds, or NULL. */
static const char *name_in_model(const Translator *translator, const Variable *librarys)
{
    if (librarys == NULL || !is_procedure(librarys->cell)) {
        return NULL;
    }
    const char *name = signature_of(librarys->cell).name;
    const Variable *models = name != NULL ? library_variable(translator->core, intern(name)) : NULL;
    return models != NULL && models->cell == librarys->cell ? name : NULL;
}

static bool is_free_name(const Translator *translator, const Symbol *name)
{
    return !library_has_keyword(translator->interpreter, name) &&
           !is_model_procedure(translator, name) && table_get(&translator->holders, name) == NULL;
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
static const char *undefined_operand(Translator *translator, Span span)
{
    if (!translator->options.protocol_only) {
        return "#!undefined";
    }
    note_caveat(translator, span, "variables that have no value yet",
                phrase_text(WRONG_UNDEFINED_VARIABLE));
    return "(if #f #f)";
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
    return variable->binder == NULL && is_model_procedure(translator, variable->name) &&
           !scheme_variable(translator->interpreter, variable->name)->is_assigned;
}

/* Until a program's definition of a name has run, the name has its value in the library. */
static const char *before_definition(Translator *translator, const Variable *librarys, Span span)
{
    if (name_in_model(translator, librarys) != NULL) {
        return name_in_model(translator, librarys);
    }
    if (librarys != NULL) {
        note_caveat(translator, span,
                    format_text("the procedure %s, which is used before it is redefined",
                                librarys->name->name),
                    translator->options.protocol_only ? NULL
                                                      : phrase_text(WRONG_UNDEFINED_VARIABLE));
    }
    return undefined_operand(translator, span);
}

static void introduce_toplevel(Translator *translator, const Variable *variable, Span span)
{
    const Symbol *name = variable->name;
    const Variable *librarys = library_variable(translator->interpreter, name);
    Rendering rendering = rendering_of(name);
    if (is_untouched_procedure(translator, variable) ||
        (is_model_procedure(translator, name) &&
         variable == scheme_variable(translator->interpreter, name))) {
        table_put(&translator->names, variable, name);
    } else if (table_get(&translator->defined, variable) != NULL) {
        bind_toplevel(translator, variable, before_definition(translator, librarys, span));
    } else if (is_model_procedure(translator, name)) {
        bind_toplevel(translator, variable, name->name);
    } else if (variable == librarys && rendering.stand_in != NULL) {
        bind_toplevel(translator, variable, rendering.stand_in);
        if (rendering.unfaithful_phrase != NULL) {
            note_caveat(translator, span,
                        format_text("the procedure %s on what is not a list", name->name),
                        rendering.unfaithful_phrase);
        }
    } else if (name_in_model(translator, librarys) != NULL) {
        bind_toplevel(translator, variable, name_in_model(translator, librarys));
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
        if (table_get(&translator->result->first_uses, variable->name) == NULL) {
            table_put(&translator->result->first_uses, variable->name, NEW(Lack, NULL, span));
        }
    }
    text_append(&translator->body, ((const Symbol *)table_get(&translator->names, variable))->name);
}

/* A macro can put one constant in two places, which the line can only write as two constants. */
static void note_sharing(Translator *translator, Value value, Span span)
{
    check_stack(span);
    for (; is_pair(value) || is_vector(value) || is_string(value); value = cdr_of(value)) {
        if (table_get(&translator->constants, value) != NULL) {
            note_caveat(translator, span, "one constant in two places", NULL);
            return;
        }
        table_put(&translator->constants, value, value);
        for (size_t index = 0; is_vector(value) && index < as_vector(value)->length; index++) {
            note_sharing(translator, as_vector(value)->elements[index], span);
        }
        if (!is_pair(value)) {
            return;
        }
        note_sharing(translator, car_of(value), span);
    }
}

static void write_constant(Translator *translator, const ConstantExp *constant)
{
    Value value = constant->value;
    if (value == UNDEFINED || value == UNSPECIFIED) {
        text_append(&translator->body, value == UNDEFINED
                                           ? undefined_operand(translator, constant->exp.span)
                                           : "(if #f #f)");
        return;
    }
    Value part = unsupported_part(value, translator->options.protocol_only, constant->exp.span);
    if (part != NO_VALUE) {
        note_lack(translator, constant->exp.span,
                  format_text("the constant %s", describe_value(part)));
    }
    note_sharing(translator, value, constant->exp.span);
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
static void write_fold(Translator *translator, Rendering rendering, Exps operands, size_t count)
{
    for (size_t calls = count > 1 ? count - 1 : count; calls > 0; calls--) {
        text_format(&translator->body, "(%s ", rendering.name);
    }
    if (count > 1) {
        write_exp(translator, exps_first(operands));
        operands = exps_rest(operands);
    } else {
        text_append(&translator->body, rendering.unit);
    }
    for (; !exps_are_empty(operands); operands = exps_rest(operands)) {
        write_after_space(translator, exps_first(operands));
        text_append_byte(&translator->body, ')');
    }
}

static const char *procedure_with_count(const char *name, size_t count)
{
    return format_text("the procedure %s with %s than two arguments", name,
                       count > 2 ? "more" : "fewer");
}

Lack lack_of_count(const Translation *translation, const char *name, size_t count)
{
    const Lack *use = table_get(&translation->first_uses, intern(name));
    return (Lack){procedure_with_count(name, count), use != NULL ? use->span : NO_SPAN};
}

static void write_call(Translator *translator, const CallExp *call)
{
    const Exp *callee = exps_first(call->parts);
    Exps operands = exps_rest(call->parts);
    size_t count = operands.count - operands.from;
    const Variable *variable =
        callee->kind == EXP_VARIABLE ? ((const VariableExp *)callee)->variable : NULL;
    if (!translator->options.is_core && variable != NULL &&
        is_untouched_procedure(translator, variable) &&
        takes_more_in_library(translator->core,
                              library_variable(translator->core, variable->name)->cell, count)) {
        Rendering rendering = rendering_of(variable->name);
        const char *what = procedure_with_count(rendering.name, count);
        if (rendering.unit != NULL) {
            /* An inner call can go wrong before a later operand has had its turn. */
            note_caveat(translator, call->exp.span, what, rendering.unfaithful_phrase);
            write_fold(translator, rendering, operands, count);
            return;
        }
        note_lack(translator, call->exp.span, what);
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

const Translation *translate_program(const Source *source, TranslationOptions options)
{
    Translation *result = NEW(Translation, source, options);
    Translator translator = {
        interpreter_create(&(Options){options.dialect, .core = options.is_core, .literal = true}),
        interpreter_create(&(Options){options.dialect, .core = true, .literal = true}), options,
        .result = result};
    Exps forms = scheme_expand_program(translator.interpreter, source);
    for (size_t index = 0; index < forms.count; index++) {
        const SetExp *set = (const SetExp *)forms.items[index];
        if (forms.items[index]->kind == EXP_SET && set->is_definition) {
            table_put(&translator.defined, set->variable, set);
        }
    }
    write_each(&translator, forms);
    result->line = result->lacks.count > 0 ? NULL : whole_line(&translator, forms.count);
    return result;
}
