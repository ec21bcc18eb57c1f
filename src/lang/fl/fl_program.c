#include "lang/fl/fl_program.h"

#include "base/embedded.h"
#include "base/failure.h"
#include "lang/fl/identifiers.h"

static Names distinct_formals(const Sexp *list)
{
    Names formals = desugar_formals(list);
    Table seen = {0};
    for (size_t index = 0; index < formals.count; index++) {
        if (table_get(&seen, formals.items[index]) != NULL) {
            fail(STATUS_SYNTAX, list->items.items[index]->span,
                 "the program has two parameters named %s", formals.items[index]->name);
        }
        table_put(&seen, formals.items[index], list);
    }
    return formals;
}

FlProgram fl_program_of_form(const Sexp *form, bool has_sugar)
{
    bool is_fl = sexp_has_tag(form, "fl");
    if (!is_fl && !sexp_has_tag(form, "flk")) {
        return (FlProgram){has_sugar, false, form->span, .body = form};
    }
    if (is_fl && !has_sugar) {
        fail(STATUS_SYNTAX, form->span, "this is an FL program; name it .fl, or give --lang=fl");
    }
    if (form->items.count < 3 || (!is_fl && form->items.count > 3)) {
        fail(STATUS_SYNTAX, form->span, "a program is written %s",
             is_fl ? "(fl (PARAMETER...) BODY DEFINITION...)" : "(flk (PARAMETER...) BODY)");
    }
    const Sexp *const *items = form->items.items;
    if (sexp_has_tag(items[2], "define")) {
        fail(STATUS_SYNTAX, items[2]->span, "a program's body comes before its definitions");
    }
    FlProgram program = {has_sugar, true, form->span, distinct_formals(items[1]), items[2]};
    for (size_t index = 3; index < form->items.count; index++) {
        ARRAY_PUSH(&program.definitions, items[index]);
    }
    return program;
}

FlProgram fl_program_of_file(const Source *source, bool has_sugar, bool is_case_sensitive)
{
    Sexps forms = fl_read(source, is_case_sensitive);
    Sexps definitions = {0};
    const Sexp *main_form = NULL;
    for (size_t index = 0; index < forms.count; index++) {
        const Sexp *form = forms.items[index];
        if (has_sugar && sexp_has_tag(form, "define")) {
            ARRAY_PUSH(&definitions, form);
        } else if (main_form == NULL) {
            main_form = form;
        } else {
            fail(STATUS_SYNTAX, form->span, "a program has one expression, and this is a second");
        }
    }
    if (main_form == NULL) {
        fail_with(NEW(Diagnostic, .status = STATUS_SYNTAX, .span = {source, 0, 0},
                      .message = "the program has no expression to evaluate",
                      .hint = forms.count == 0 ? NULL : "-l FILE loads a file of definitions"));
    }
    FlProgram program = fl_program_of_form(main_form, has_sugar);
    for (size_t index = 0; index < definitions.count; index++) {
        ARRAY_PUSH(&program.definitions, definitions.items[index]);
    }
    return program;
}

Terms fl_read_arguments(const char *const *words, bool is_case_sensitive)
{
    Terms arguments = {0};
    for (size_t index = 0; words[index] != NULL; index++) {
        const Source *text = source_from_text(format_text("argument %zu", index + 1), words[index]);
        ARRAY_PUSH(&arguments,
                   desugar_datum(&(Desugarer){0}, fl_read_one(text, is_case_sensitive)));
    }
    return arguments;
}

Sexps fl_library(void)
{
    return fl_read(embedded_file("prelude/fl/library.fl"), false);
}

static void avoid_all(Desugarer *desugarer, Sexps sexps)
{
    for (size_t index = 0; index < sexps.count; index++) {
        desugarer_avoid(desugarer, sexps.items[index]);
    }
}

static Desugarer desugarer_for(const FlProgram *program)
{
    Desugarer desugarer = {.has_sugar = program->has_sugar};
    desugarer_avoid(&desugarer, program->body);
    avoid_all(&desugarer, program->definitions);
    avoid_all(&desugarer, program->inherited);
    for (size_t index = 0; index < program->formals.count; index++) {
        table_put(&desugarer.taken, program->formals.items[index], program->body);
    }
    return desugarer;
}

static void add_definition(Desugarer *desugarer, const Sexp *form, Definitions *definitions)
{
    ARRAY_PUSH(&definitions->names, definition_name(form));
    ARRAY_PUSH(&definitions->values, definition_value(desugarer, form));
}

static Definitions desugar_definitions(Desugarer *desugarer, Sexps forms)
{
    Definitions definitions = {0};
    for (size_t index = 0; index < forms.count; index++) {
        add_definition(desugarer, forms.items[index], &definitions);
    }
    return definitions;
}

static const Term *within(Desugarer *desugarer, Definitions definitions, const Term *body)
{
    return definitions.names.count == 0 ? body
                                        : desugar_letrec(desugarer, body->span, definitions, body);
}

static const Term *body_with_definitions(Desugarer *desugarer, const FlProgram *program)
{
    const Term *body = desugar_expression(desugarer, program->body);
    return within(desugarer, desugar_definitions(desugarer, program->definitions), body);
}

const Term *fl_wrong_number_of_args(const FlProgram *program)
{
    return term_error(program->span, intern("wrong-number-of-args"));
}

const Term *fl_program_term(const FlProgram *program, const Terms *arguments)
{
    Desugarer desugarer = desugarer_for(program);
    desugarer.keeps_letrec = true;
    const Term *term = body_with_definitions(&desugarer, program);
    if (arguments == NULL) {
        for (Names formals = program->formals; formals.count > 0;) {
            term = term_binder(TERM_PROC, program->span, ARRAY_POP(&formals), term);
        }
    } else if (arguments->count == program->formals.count) {
        term = within(&desugarer, (Definitions){program->formals, *arguments}, term);
    } else {
        return fl_wrong_number_of_args(program);
    }
    return within(&desugarer, desugar_definitions(&desugarer, program->inherited), term);
}

/* The definitions that the wanted names lead to. It adds the names that they want in turn. */
static Definitions reachable(Definitions all, Table *wanted)
{
    bool *is_kept = NEW_ARRAY(bool, all.names.count + 1);
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (size_t index = 0; index < all.names.count; index++) {
            if (!is_kept[index] && table_get(wanted, all.names.items[index]) != NULL) {
                fl_free_identifiers(all.values.items[index], wanted);
                is_kept[index] = has_grown = true;
            }
        }
    }
    Definitions kept = {0};
    for (size_t index = 0; index < all.names.count; index++) {
        if (is_kept[index]) {
            ARRAY_PUSH(&kept.names, all.names.items[index]);
            ARRAY_PUSH(&kept.values, all.values.items[index]);
        }
    }
    return kept;
}

static void forget(Table *wanted, Names names)
{
    for (size_t index = 0; index < names.count; index++) {
        table_put(wanted, names.items[index], NULL);
    }
}

/* Each is placed where the program first mentions it. */
static Definitions standard_definitions(Desugarer *desugarer, const Table *wanted)
{
    Sexps library = fl_library();
    Definitions definitions = {0};
    for (size_t index = 0; index < library.count; index++) {
        const Term *mention = table_get(wanted, definition_name(library.items[index]));
        if (mention != NULL) {
            desugarer->place = mention->span;
            add_definition(desugarer, library.items[index], &definitions);
        }
    }
    desugarer->place = NO_SPAN;
    return definitions;
}

/* The formals are declared outside the inherited definitions, so one whose name those use takes a
 * fresh name, and gets its own back inside them. */
static void rename_clashing_formals(Desugarer *desugarer, const Table *wanted,
                                    KernelProgram *kernel)
{
    Names formals = {0};
    Span span = kernel->body->span;
    for (size_t index = 0; index < kernel->formals.count; index++) {
        const Symbol *formal = kernel->formals.items[index];
        bool clashes = table_get(wanted, formal) != NULL;
        ARRAY_PUSH(&formals, clashes ? desugarer_fresh(desugarer) : formal);
        if (clashes) {
            kernel->body = term_call(span, term_binder(TERM_PROC, span, formal, kernel->body),
                                     term_variable(span, ARRAY_LAST(&formals)));
        }
    }
    kernel->formals = formals;
}

KernelProgram fl_desugar_program(const FlProgram *program)
{
    Desugarer desugarer = desugarer_for(program);
    KernelProgram kernel = {program->formals, body_with_definitions(&desugarer, program)};
    if (!program->has_sugar) {
        return kernel;
    }
    Table wanted = {0};
    fl_free_identifiers(kernel.body, &wanted);
    forget(&wanted, program->formals);
    Definitions inherited = reachable(desugar_definitions(&desugarer, program->inherited), &wanted);
    rename_clashing_formals(&desugarer, &wanted, &kernel);
    kernel.body = within(&desugarer, inherited, kernel.body);
    forget(&wanted, inherited.names);
    Definitions standard = standard_definitions(&desugarer, &wanted);
    if (standard.names.count > 0) {
        kernel.body = desugar_let(&desugarer, program->span, standard, kernel.body);
    }
    return kernel;
}
