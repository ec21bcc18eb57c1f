#include "base/stack.h"
#include "lang/scheme/advice.h"
#include "lang/scheme/expander.h"
#include "lang/scheme/folding.h"
#include "lang/scheme/macro.h"

/* A body with more forms than this expands the macro at the head of an expression twice, rather than
 * hold what it first gave. */
enum {
    MOST_EXPANSIONS_HELD = 1000
};

/* A form of a body, once it is known to be a definition or not. It holds as little as it can, so that
 * the gaps of a long body stay empty. */
typedef struct BodyItem {
    const Form *pair;      /* whose car it is; NULL if that is the cdr of the previous item's */
    const Form *expansion; /* to be used in its place, or NULL */
    Variable *variable;    /* NULL in an expression */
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
    const Form *after_last_item;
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
    agenda_add(agenda, form_cdr(list));
    return list->car;
}

void agenda_splice(Expander *expander, Agenda *agenda, const Form *begin)
{
    if (agenda->lists.count > EXPANSION_DEPTH_LIMIT) {
        fail_endless(expander, begin->span);
    }
    agenda_add(agenda, form_cdr(begin));
}

const Form *defined_name(Expander *expander, const Form *definition)
{
    const Form *target = form_element(definition, 1);
    const Form *name = form_is_pair(target) ? target->car : target;
    if (!form_is_identifier(name)) {
        fail_syntax(expander, name->span,
                    form_is_pair(name) ? "R5RS has no curried define; return a lambda instead"
                                       : NULL,
                    "bad define: %s is not an identifier", form_excerpt(name));
    }
    const Form *surplus = form_tail(definition, 3);
    if (name == target && !form_is_null(surplus)) {
        fail_syntax(expander, surplus->car->span,
                    "a procedure is defined by (define (variable formal ...) body1 body2 ...)",
                    "bad define: more than one expression follows %s", form_excerpt(name));
    }
    return name;
}

const Exp *expand_defined_value(Expander *expander, const Form *definition)
{
    const Form *target = form_element(definition, 1);
    const Form *rest = form_tail(definition, 2);
    return form_is_pair(target)
               ? expand_procedure(expander, definition->span, form_cdr(target), rest)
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

const Form *expect_keyword(const Expander *expander, const Form *keyword)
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
        fail_syntax(expander, keyword->span, hint_for_duplicate(expander, keyword),
                    "duplicate keyword: %s is bound twice", form_excerpt(keyword));
    }
    binding->macro = macro;
}

static const Exp *expand_keyword_binder(Expander *expander, const Form *form, bool is_recursive)
{
    ARRAY(const Macro *) macros = {0};
    if (is_recursive) {
        enter_scope(expander);
    }
    const Form *rest = form_element(form, 1);
    for (; !form_is_null(rest); rest = form_cdr(rest)) {
        const Form *binding = form_is_pair(rest) ? rest->car : rest;
        if (binding == rest || !form_is_list(binding) || form_count_pairs(binding) != 2) {
            fail_syntax(expander, binding->span, NULL,
                        "bad %s: %s does not have the form (keyword transformer)",
                        form_excerpt(form->car), form_excerpt(binding));
        }
        ARRAY_PUSH(&macros, expand_transformer(expander, form_element(binding, 1)));
    }
    if (!is_recursive) {
        enter_scope(expander);
    }
    rest = form_element(form, 1);
    for (size_t index = 0; index < macros.count; index++, rest = form_cdr(rest)) {
        bind_keyword(expander, rest->car->car, macros.items[index]);
    }
    ExpList exps = {0};
    expand_body(expander, form->span, form_tail(form, 2), &exps);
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
    for (const Form *rest = form_element(form, 1); form_is_pair(rest); rest = form_cdr(rest)) {
        ARRAY_PUSH(&variables, bind_variable(expander, rest->car));
    }
    for (const Form *rest = form_element(form, 2); form_is_pair(rest); rest = form_cdr(rest)) {
        ARRAY_PUSH(&inits, expand_expression(expander, rest->car));
    }
    if (variables.count != inits.count) {
        fail_syntax(expander, form->span, NULL, "bad %%letrec: each variable needs one init");
    }
    expand_body(expander, form->span, form_tail(form, 3), &body);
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

/* Gives the variable that it defines. */
static Variable *add_definition(Expander *expander, Body *body, const Form *form)
{
    const Form *name = defined_name(expander, form);
    const Binding *earlier = resolve_local(expander, name, expander->scope);
    if (defines_are_sequential(expander) && earlier != NULL && name->alias == NULL &&
        earlier->depth == expander->scope.depth && !binding_is_keyword(earlier)) {
        check_redefinition(expander, name, earlier, false);
        return earlier->variable;
    }
    Variable *variable = bind_variable(expander, name);
    ARRAY_PUSH(&body->variables, variable);
    return variable;
}

static void add_item(const Expander *expander, Body *body, const Form *pair, const Form *form,
                     Variable *variable)
{
    bool expands_again = body->items.count >= MOST_EXPANSIONS_HELD && variable == NULL &&
                         !defines_are_sequential(expander) &&
                         !expander->scope.toplevel->has_procedure_macros;
    ARRAY_PUSH(&body->items,
               (BodyItem){pair == body->after_last_item ? NULL : pair,
                          form == pair->car || expands_again ? NULL : form, variable});
    body->after_last_item = form_cdr(pair);
}

static void note_keyword(Expander *expander, Body *body, const Form *form)
{
    KeywordUse use = {form->car, resolve(expander, form->car)};
    const KeywordUse *last =
        body->keyword_uses.count == 0 ? NULL : &ARRAY_LAST(&body->keyword_uses);
    if (last == NULL || last->binding != use.binding ||
        identifier_key(last->keyword) != identifier_key(use.keyword)) {
        ARRAY_PUSH(&body->keyword_uses, use);
    }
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
        const Form *pair = ARRAY_LAST(&agenda.lists);
        const Form *written = agenda_take(&agenda);
        const Form *form = expand_head(expander, written, &special);
        if (role_of(special) != ROLE_EXPRESSION && body->latest_expression == NULL) {
            note_keyword(expander, body, written);
        }
        switch (role_of(special)) {
        case ROLE_BEGIN:
            agenda_splice(expander, &agenda, form);
            break;
        case ROLE_DEFINE:
            check_definition_is_allowed(expander, body, form);
            add_item(expander, body, pair, form, add_definition(expander, body, form));
            break;
        case ROLE_DEFINE_SYNTAX:
            check_definition_is_allowed(expander, body, form);
            bind_keyword(expander, form_element(form, 1),
                         expand_transformer(expander, form_element(form, 2)));
            break;
        case ROLE_EXPRESSION:
        case ROLE_RULES:
        case ROLE_PROCEDURE_MACRO:
        case ROLE_REFUSAL:
            body->latest_expression = form;
            add_item(expander, body, pair, form, NULL);
        }
    }
}

static const Exp *expand_internal_value(Expander *expander, const Form *definition,
                                        const Variable *variable)
{
    /* A procedure's definition reaches its body without passing through expand_expression. */
    descend(expander, definition->span);
    const Exp *value = expand_defined_value(expander, definition);
    expander->nesting--;
    return named_after(variable, value);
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
    const Form *pair = forms;
    for (size_t index = 0; index < body.items.count; index++) {
        BodyItem item = body.items.items[index];
        pair = item.pair != NULL ? item.pair : form_cdr(pair);
        const Form *form = item.expansion != NULL ? item.expansion : pair->car;
        if (item.variable == NULL) {
            ARRAY_PUSH(sequence, expand_expression(expander, form));
        } else if (is_sequential) {
            const Exp *value = expand_internal_value(expander, form, item.variable);
            ARRAY_PUSH(sequence, make_assignment(form->span, item.variable, value));
        } else {
            ARRAY_PUSH(&inits, expand_internal_value(expander, form, item.variable));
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
