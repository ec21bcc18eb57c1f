#include "base/stack.h"
#include "lang/scheme/advice.h"
#include "lang/scheme/expander.h"
#include "lang/scheme/macro.h"

/* A form of a body, once it is known to be a definition or not. */
typedef struct BodyItem {
    const Form *form;
    Variable *variable; /* NULL in an expression */
} BodyItem;

/* A keyword that made a form of a body a definition, or a group of forms. */
typedef struct KeywordUse {
    const Form *keyword;
    const Binding *binding;
} KeywordUse;

typedef struct Body {
    ARRAY(BodyItem) items;
    VariableList variables;
    const Form *latest_expression;
    ARRAY(KeywordUse) keyword_uses;
} Body;

void agenda_add(Agenda *agenda, const Form *list)
{
    if (form_is_pair(list)) {
        ARRAY_PUSH(&agenda->lists, list);
    }
}

const Form *agenda_take(Agenda *agenda)
{
    const Form *list = ARRAY_POP(&agenda->lists);
    agenda_add(agenda, list->cdr);
    return list->car;
}

static Role role_of(const Special *special)
{
    return special == NULL ? ROLE_EXPRESSION : special->role;
}

static void splice(Expander *expander, Agenda *agenda, const Form *begin)
{
    if (agenda->lists.count > EXPANSION_DEPTH_LIMIT) {
        fail_endless(expander, begin->span);
    }
    agenda_add(agenda, begin->cdr);
}

const Form *defined_name(Expander *expander, const Form *definition)
{
    const Form *target = definition->cdr->car;
    const Form *name = form_is_pair(target) ? target->car : target;
    if (!form_is_identifier(name)) {
        fail_syntax(expander, name->span,
                    form_is_pair(name) ? "R5RS has no curried define; return a lambda instead"
                                       : NULL,
                    "bad define: %s is not an identifier", form_excerpt(name));
    }
    const Form *surplus = definition->cdr->cdr->cdr;
    if (name == target && !form_is_null(surplus)) {
        fail_syntax(expander, surplus->car->span,
                    "a procedure is defined by (define (variable formal ...) body1 body2 ...)",
                    "bad define: more than one expression follows %s", form_excerpt(name));
    }
    return name;
}

const Exp *expand_defined_value(Expander *expander, const Form *definition)
{
    const Form *target = definition->cdr->car;
    const Form *rest = definition->cdr->cdr;
    return form_is_pair(target) ? expand_procedure(expander, definition->span, target->cdr, rest)
                                : expand_expression(expander, rest->car);
}

const Macro *expand_transformer(Expander *expander, const Form *specification)
{
    const Special *special = NULL;
    const Form *form = expand_head(expander, specification, &special);
    if (role_of(special) == ROLE_RULES) {
        return compile_syntax_rules(expander, form);
    }
    if (role_of(special) == ROLE_PROCEDURE_MACRO) {
        return compile_procedure_macro(expander, form);
    }
    fail_syntax(expander, form->span,
                "R5RS has only syntax-rules: no syntax-case, and no procedures as transformers",
                "bad transformer: %s", form_excerpt(form));
}

static const Form *expect_keyword(const Expander *expander, const Form *keyword)
{
    if (!form_is_identifier(keyword)) {
        fail_syntax(expander, keyword->span,
                    "a macro's keyword stands alone, and its patterns go in syntax-rules",
                    "only an identifier can be a keyword, not %s", form_excerpt(keyword));
    }
    return keyword;
}

static void bind_keyword(Expander *expander, const Form *keyword, const Macro *macro)
{
    Binding *binding = bind_local(expander, expect_keyword(expander, keyword));
    if (binding == NULL) {
        fail_syntax(expander, keyword->span, NULL, "duplicate keyword: %s is bound twice",
                    form_excerpt(keyword));
    }
    binding->macro = macro;
}

static const Exp *expand_keyword_binder(Expander *expander, const Form *form, bool is_recursive)
{
    ARRAY(const Macro *) macros = {0};
    if (is_recursive) {
        enter_scope(expander);
    }
    const Form *rest = form->cdr->car;
    for (; !form_is_null(rest); rest = rest->cdr) {
        const Form *binding = form_is_pair(rest) ? rest->car : rest;
        if (binding == rest || !form_is_list(binding) || form_count_pairs(binding) != 2) {
            fail_syntax(expander, binding->span, NULL,
                        "bad %s: %s does not have the form (keyword transformer)",
                        form_excerpt(form->car), form_excerpt(binding));
        }
        ARRAY_PUSH(&macros, expand_transformer(expander, binding->cdr->car));
    }
    if (!is_recursive) {
        enter_scope(expander);
    }
    rest = form->cdr->car;
    for (size_t index = 0; index < macros.count; index++, rest = rest->cdr) {
        bind_keyword(expander, rest->car->car, macros.items[index]);
    }
    ExpList exps = {0};
    expand_body(expander, form->span, form->cdr->cdr, &exps);
    leave_scope(expander);
    return make_sequence(form->span, exps.count, exps.items);
}

const Exp *expand_let_syntax(Expander *expander, const Form *form)
{
    return expand_keyword_binder(expander, form, false);
}

const Exp *expand_letrec_syntax(Expander *expander, const Form *form)
{
    return expand_keyword_binder(expander, form, true);
}

static const Exp *make_naming_letrec(Span span, VariableList variables, ExpList inits, ExpList body)
{
    for (size_t index = 0; index < inits.count; index++) {
        named_after(variables.items[index], inits.items[index]);
    }
    return make_letrec(span, variables.count, variables.items, inits.items, NULL, body.count,
                       body.items);
}

/* (%letrec (variable ...) (init ...) body1 body2 ...) */
const Exp *expand_letrec(Expander *expander, const Form *form)
{
    VariableList variables = {0};
    ExpList inits = {0};
    ExpList body = {0};
    enter_scope(expander);
    for (const Form *rest = form->cdr->car; form_is_pair(rest); rest = rest->cdr) {
        ARRAY_PUSH(&variables, bind_variable(expander, rest->car));
    }
    for (const Form *rest = form->cdr->cdr->car; form_is_pair(rest); rest = rest->cdr) {
        ARRAY_PUSH(&inits, expand_expression(expander, rest->car));
    }
    if (variables.count != inits.count) {
        fail_syntax(expander, form->span, NULL, "bad %%letrec: each variable needs one init");
    }
    expand_body(expander, form->span, form->cdr->cdr->cdr, &body);
    leave_scope(expander);
    return make_naming_letrec(form->span, variables, inits, body);
}

static bool defines_are_sequential(const Expander *expander)
{
    return expander_options(expander)->sequential_defines &&
           expander->scope.toplevel->kind != TOPLEVEL_LIBRARY;
}

static void check_definition_is_allowed(Expander *expander, const Body *body, const Form *form)
{
    if (expander_options(expander)->core) {
        fail_syntax(expander, form->span, "--core allows define only at top level",
                    "an internal define is not core syntax");
    }
    const Form *expression = body->latest_expression;
    if (expression != NULL && !defines_are_sequential(expander)) {
        fail_syntax(expander, form->span,
                    is_foreign_call(expander, expression)
                        ? advice_on_habit(expression->car->symbol)
                        : "in R5RS the definitions of a body come first; --defines=sequential "
                          "lets them mix with expressions",
                    "a definition follows an expression: %s", form_excerpt(form));
    }
}

static void add_definition(Expander *expander, Body *body, const Form *form)
{
    const Form *name = defined_name(expander, form);
    const Binding *earlier = resolve_local(expander, name, expander->scope);
    if (defines_are_sequential(expander) && earlier != NULL && name->alias == NULL &&
        earlier->depth == expander->scope.depth && !binding_is_keyword(earlier)) {
        ARRAY_PUSH(&body->items, (BodyItem){form, earlier->variable});
        return;
    }
    Variable *variable = bind_variable(expander, name);
    ARRAY_PUSH(&body->variables, variable);
    ARRAY_PUSH(&body->items, (BodyItem){form, variable});
}

static void note_keyword(Expander *expander, Body *body, const Form *form)
{
    ARRAY_PUSH(&body->keyword_uses, (KeywordUse){form->car, resolve(expander, form->car)});
}

/* R5RS 5.3: what the definitions of a body are must not depend on those definitions. */
static void check_keywords_are_unshadowed(Expander *expander, const Body *body)
{
    for (size_t index = 0; index < body->keyword_uses.count; index++) {
        KeywordUse use = body->keyword_uses.items[index];
        if (resolve(expander, use.keyword) != use.binding) {
            fail_syntax(expander, use.keyword->span, "give the definition another name",
                        "a body defines %s, and also needs it as a keyword to find its definitions",
                        form_excerpt(use.keyword));
        }
    }
}

/* Finds and binds the definitions. No value is expanded until all of them are in scope. */
static void scan_body(Expander *expander, const Form *forms, Body *body)
{
    Agenda agenda = {0};
    for (agenda_add(&agenda, forms); agenda.lists.count > 0;) {
        const Special *special = NULL;
        const Form *written = agenda_take(&agenda);
        const Form *form = expand_head(expander, written, &special);
        if (role_of(special) != ROLE_EXPRESSION && body->latest_expression == NULL) {
            note_keyword(expander, body, written);
        }
        switch (role_of(special)) {
        case ROLE_BEGIN:
            splice(expander, &agenda, form);
            break;
        case ROLE_DEFINE:
            check_definition_is_allowed(expander, body, form);
            add_definition(expander, body, form);
            break;
        case ROLE_DEFINE_SYNTAX:
            check_definition_is_allowed(expander, body, form);
            bind_keyword(expander, form->cdr->car,
                         expand_transformer(expander, form->cdr->cdr->car));
            break;
        case ROLE_EXPRESSION:
        case ROLE_RULES:
        case ROLE_PROCEDURE_MACRO:
        case ROLE_REFUSAL:
            body->latest_expression = form;
            ARRAY_PUSH(&body->items, (BodyItem){form, NULL});
        }
    }
}

static const Exp *expand_internal_value(Expander *expander, BodyItem definition)
{
    /* A procedure's definition reaches its body without passing through expand_expression. */
    descend(expander, definition.form->span);
    const Exp *value = expand_defined_value(expander, definition.form);
    expander->nesting--;
    return named_after(definition.variable, value);
}

void expand_body(Expander *expander, Span span, const Form *forms, ExpList *out)
{
    Body body = {0};
    enter_scope(expander);
    scan_body(expander, forms, &body);
    check_keywords_are_unshadowed(expander, &body);
    if (body.items.count == 0 || ARRAY_LAST(&body.items).variable != NULL) {
        fail_syntax(expander, span,
                    "its definitions are local, and an expression after them gives its value",
                    "a body must end with an expression");
    }
    bool is_sequential = defines_are_sequential(expander);
    ExpList inits = {0};
    ExpList commands = {0};
    ExpList *sequence = body.variables.count == 0 ? out : &commands;
    for (size_t index = 0; index < body.items.count; index++) {
        BodyItem item = body.items.items[index];
        if (item.variable == NULL) {
            ARRAY_PUSH(sequence, expand_expression(expander, item.form));
        } else if (is_sequential) {
            const Exp *value = expand_internal_value(expander, item);
            ARRAY_PUSH(sequence, make_assignment(item.form->span, item.variable, value));
        } else {
            ARRAY_PUSH(&inits, expand_internal_value(expander, item));
        }
    }
    leave_scope(expander);
    if (body.variables.count > 0) {
        ARRAY_PUSH(out, is_sequential
                            ? make_undefined_let(span, body.variables.count, body.variables.items,
                                                 commands.count, commands.items)
                            : make_naming_letrec(span, body.variables, inits, commands));
    }
}

/* A name that a macro inserts is defined as itself, since at top level every name is already bound
 * (R5RS 5.2.1). */
static Binding *binding_to_define(const Expander *expander, const Form *name)
{
    Toplevel *toplevel = expander->scope.toplevel;
    if (toplevel->kind != TOPLEVEL_PROGRAM) {
        fail_syntax(expander, name->span, "only (interaction-environment) takes definitions",
                    "eval cannot define %s in this environment", form_excerpt(name));
    }
    return toplevel_binding(toplevel, name->symbol);
}

void start_toplevel_form(Expander *expander, const Form *form)
{
    *expander = (Expander){.scope.toplevel = expander->scope.toplevel,
                           .effort.input_size = form->span.end - form->span.start,
                           .early_assignments = expander->early_assignments};
}

const Exp *expand_toplevel_form(Expander *expander, const Form *form, Agenda *agenda)
{
    const Special *special = NULL;
    form = expand_head(expander, form, &special);
    switch (role_of(special)) {
    case ROLE_BEGIN:
        splice(expander, agenda, form);
        return NULL;
    case ROLE_DEFINE: {
        Binding *binding = binding_to_define(expander, defined_name(expander, form));
        *binding = (Binding){.variable = binding->variable, .is_defined = true};
        const Exp *value = named_after(binding->variable, expand_defined_value(expander, form));
        binding->mention = make_definition(form->span, binding->variable, value);
        return binding->mention;
    }
    case ROLE_DEFINE_SYNTAX: {
        Binding *binding = binding_to_define(expander, expect_keyword(expander, form->cdr->car));
        const Macro *macro = expand_transformer(expander, form->cdr->cdr->car);
        *binding = (Binding){.macro = macro, .variable = binding->variable, .is_defined = true};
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
