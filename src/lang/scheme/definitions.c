/* Top-level forms, and what they do to the bindings. */
#include "lang/scheme/expander.h"
#include "lang/scheme/folding.h"

typedef struct Former {
    Binding binding;
    Value value;
} Former;

static void expect_program(const Expander *expander, const Form *name)
{
    if (expander->scope.toplevel->kind != TOPLEVEL_PROGRAM) {
        fail_syntax(expander, name->span, "only (interaction-environment) takes definitions",
                    "eval cannot define %s in this environment", form_excerpt(name));
    }
}

/* With no macro, it makes the name a variable. A name that a macro inserts is defined as itself,
 * since at top level every name is already bound (R5RS 5.2.1). */
static Binding *define(Expander *expander, const Form *name, const Macro *macro)
{
    Binding *binding = toplevel_binding(expander->scope.toplevel, name->symbol);
    check_binder(expander, name);
    check_redefinition(expander, name, binding, macro != NULL);
    Variable *variable = binding->variable;
    bool is_new = !binding->is_defined && variable->cell == UNDEFINED;
    variable->is_provisional = true;
    ARRAY_PUSH(&expander->changes,
               (Change){binding, is_new ? NULL : NEW(Former, *binding, variable->cell)});
    *binding = (Binding){
        .macro = macro, .variable = variable, .is_defined = true, .spelling = name->spelling};
    return binding;
}

void settle_definitions(Expander *expander, bool is_form_finished)
{
    __auto_type all = expander->changes;
    size_t settled = is_form_finished ? all.count : expander->changes_before_form;
    if (settled == 0) {
        return;
    }
    expander->changes.items = NULL;
    expander->changes.count = expander->changes_before_form = 0;
    for (size_t index = 0; index < all.count; index++) {
        all.items[index].binding->variable->is_provisional = index >= settled;
        if (index >= settled) {
            ARRAY_PUSH(&expander->changes, all.items[index]);
        }
    }
}

void undo_definitions(Expander *expander)
{
    while (expander->changes.count > 0) {
        Change change = ARRAY_POP(&expander->changes);
        Variable *variable = change.binding->variable;
        Former former =
            change.former != NULL ? *change.former : (Former){{.variable = variable}, UNDEFINED};
        *change.binding = former.binding;
        variable->is_provisional = false;
        if (variable->cell != former.value) {
            interpreter_assign(expander->scope.toplevel->interpreter, variable, former.value);
        }
    }
    expander->changes_before_form = 0;
}

void start_toplevel_form(Expander *expander, const Form *form)
{
    limit_garbage(form->span);
    *expander = (Expander){.scope.toplevel = expander->scope.toplevel,
                           .effort.input_size = form->span.end - form->span.start,
                           .early_assignments = expander->early_assignments,
                           .changes = expander->changes,
                           .changes_before_form = expander->changes.count};
}

const Exp *expand_toplevel_form(Expander *expander, const Form *form, Agenda *agenda)
{
    const Special *special = NULL;
    form = expand_head(expander, form, &special);
    switch (role_of(special)) {
    case ROLE_BEGIN:
        agenda_splice(expander, agenda, form);
        return NULL;
    case ROLE_DEFINE: {
        const Form *name = defined_name(expander, form);
        expect_program(expander, name);
        Binding *binding = define(expander, name, NULL);
        const Exp *value = named_after(binding->variable, expand_defined_value(expander, form));
        binding->mention = make_definition(form->span, binding->variable, value);
        return binding->mention;
    }
    case ROLE_DEFINE_SYNTAX: {
        const Form *name = expect_keyword(expander, form_element(form, 1));
        expect_program(expander, name);
        const Macro *macro = expand_transformer(expander, form_element(form, 2));
        define(expander, name, macro);
        return NULL;
    }
    case ROLE_EXPRESSION:
    case ROLE_RULES:
    case ROLE_PROCEDURE_MACRO:
    case ROLE_REFUSAL:
        return expand_expression(expander, form);
    }
    UNREACHABLE();
}
