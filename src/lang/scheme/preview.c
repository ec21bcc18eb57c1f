/* Expanding a whole program without running it, for `denote expand`.
 *
 * `load` and `eval` tie expansion to running in two ways, and both are followed as far as the text
 * shows them. A file or a datum that a top-level call names by a constant is expanded for the sake
 * of its macros. And the program's own macros are kept, as calls of eval, for the code that is
 * loaded or evaluated when the result runs. */
#include "datum/reader.h"
#include "datum/utf8.h"
#include "interpreter/library.h"
#include "lang/scheme/control.h"
#include "lang/scheme/expander.h"
#include "lang/scheme/scheme.h"
#include "lang/scheme/toplevel.h"

/* What a top-level form leaves: an expression, or the definition of a macro as a datum. */
typedef struct Residue {
    const Exp *exp;
    bool defines_macro;
} Residue;

typedef ARRAY(Residue) Residues;

typedef struct Preview {
    Interpreter *interpreter;
    Expander expander;
    Table visited; /* paths, as Symbols */
} Preview;

static void expand_form(Preview *preview, const Form *form, Residues *residues);

static Residues expand_source(Preview *preview, const Source *source)
{
    Residues residues = {0};
    Reader *reader = reader_of_program(preview->interpreter, source);
    reader_check_rest(reader);
    for (const Form *form = read_form(reader); form != NULL; form = read_form(reader)) {
        expand_form(preview, form, &residues);
    }
    return residues;
}

/* The operands, if the expression calls that procedure of the library with so many; or NULL. */
static const Exp *const *operands_of(const Preview *preview, const Exp *exp, const char *name,
                                     size_t count)
{
    if (exp->kind != EXP_CALL || ((const CallExp *)exp)->parts.count != count + 1) {
        return NULL;
    }
    const Exp *const *parts = ((const CallExp *)exp)->parts.items;
    const Variable *callee =
        parts[0]->kind == EXP_VARIABLE ? ((const VariableExp *)parts[0])->variable : NULL;
    bool is_that = callee != NULL && strcmp(callee->name->name, name) == 0 &&
                   !callee->is_assigned &&
                   library_variable(preview->interpreter, callee->name) != NULL;
    return is_that ? parts + 1 : NULL;
}

static Value constant_of(const Exp *exp)
{
    return exp->kind == EXP_CONSTANT ? ((const ConstantExp *)exp)->value : NO_VALUE;
}

static void follow_load(Preview *preview, const Exp *call)
{
    const Exp *const *operands = operands_of(preview, call, "load", 1);
    if (operands == NULL || !is_string(constant_of(operands[0]))) {
        return;
    }
    Text name = {0};
    const String *string = as_string(constant_of(operands[0]));
    append_characters(string->characters, string->length, &name);
    World *world = &preview->interpreter->world;
    const Symbol *path = intern(path_to_load(world, text_string(&name), call->span));
    /* A file that is missing now may be one that the program writes. */
    if (table_get(&preview->visited, path) == NULL &&
        world->files->exists(world->files, path->name)) {
        table_put(&preview->visited, path, path);
        expand_source(preview, world_read_source(world, path->name));
    }
}

static void follow_eval(Preview *preview, const Exp *call)
{
    const Exp *const *operands = operands_of(preview, call, "eval", 2);
    if (operands != NULL && constant_of(operands[0]) != NO_VALUE &&
        operands_of(preview, operands[1], "interaction-environment", 0) != NULL) {
        expand_form(preview, form_of_datum(constant_of(operands[0]), call->span, &(Table){0}),
                    &(Residues){0});
    }
}

static void expand_part(Preview *preview, const Form *form, Agenda *agenda, Residues *residues)
{
    Expander *expander = &preview->expander;
    const Special *special = NULL;
    form = expand_head(expander, form, &special);
    const Exp *exp = expand_toplevel_form(expander, form, agenda);
    if (exp != NULL) {
        ARRAY_PUSH(residues, (Residue){exp, false});
        descend(expander, form->span);
        follow_load(preview, exp);
        follow_eval(preview, exp);
        expander->nesting--;
    } else if (special->role == ROLE_DEFINE_SYNTAX) {
        ARRAY_PUSH(residues,
                   (Residue){make_constant(form->span, quoted_value(expander, form)), true});
    }
}

static void expand_form(Preview *preview, const Form *form, Residues *residues)
{
    if (preview->expander.nesting == 0) {
        start_toplevel_form(&preview->expander, form);
    }
    Agenda agenda = {0};
    expand_part(preview, form, &agenda, residues);
    while (agenda.lists.count > 0) {
        expand_part(preview, agenda_take(&agenda), &agenda, residues);
    }
}

/* (eval 'definition (interaction-environment)) */
static const Exp *evaluating(Interpreter *interpreter, const Exp *definition)
{
    Span span = definition->span;
    const Exp *environment = library_reference(interpreter, span, "interaction-environment");
    const Exp *operands[] = {definition, make_call(span, environment, 0, NULL)};
    return make_call(span, library_reference(interpreter, span, "eval"), COUNT_OF(operands),
                     operands);
}

Exps scheme_expand_program(Interpreter *interpreter, const Source *source)
{
    Preview preview = {interpreter, {.scope.toplevel = toplevel_of(interpreter, TOPLEVEL_PROGRAM)}};
    Residues residues = expand_source(&preview, source);
    guard_early_assignments(&preview.expander);
    ExpList exps = {0};
    for (size_t index = 0; index < residues.count; index++) {
        Residue residue = residues.items[index];
        if (!residue.defines_macro) {
            ARRAY_PUSH(&exps, residue.exp);
        } else if (library_may_define(interpreter)) {
            ARRAY_PUSH(&exps, evaluating(interpreter, residue.exp));
        } else if (index + 1 == residues.count) {
            ARRAY_PUSH(&exps, make_constant(residue.exp->span, UNSPECIFIED));
        }
    }
    return make_exps(exps.count, exps.items);
}
