#include "lang/scheme/expander.h"

#include "base/stack.h"
#include "lang/scheme/advice.h"
#include "lang/scheme/folding.h"
#include "lang/scheme/macro.h"

enum {
    FEW_OPERANDS = 4
};

static void check_operand_count(const Expander *expander, const Special *special, const Form *form)
{
    /* Only as many as the bounds need, since `begin` may be asked about each tail of a long list. */
    size_t enough = special->most == ANY_NUMBER ? special->least : special->most + 1;
    size_t count = 0;
    for (const Form *rest = form_cdr(form); form_is_pair(rest) && count < enough;
         rest = form_cdr(rest)) {
        count++;
    }
    if (count < special->least || count > special->most || !form_is_list(form)) {
        fail_syntax(expander, form->span, format_text("expected %s", special->usage), "bad %s: %s",
                    special->name, form_excerpt(form));
    }
}

const Form *expand_head(Expander *expander, const Form *form, const Special **special)
{
    *special = NULL;
    while (form_is_pair(form) && form_is_identifier(form->car)) {
        const Binding *binding = resolve(expander, form->car);
        if (binding->macro == NULL) {
            *special = binding->special;
            break;
        }
        form = transcribe(expander, binding->macro, form);
    }
    charge(expander, form->span, WORK_TO_MAKE);
    if (*special != NULL) {
        if (*special != &not_core_special) {
            check_operand_count(expander, *special, form);
        }
        if ((*special)->role == ROLE_REFUSAL) {
            (*special)->expand(expander, form);
        }
    }
    return form;
}

static Value quoted_list(Expander *expander, const Form *list)
{
    Value first = NULL_VALUE;
    Location end = &first;
    for (; form_is_pair(list) && list->datum == NULL; list = form_cdr(list)) {
        *end = freeze(make_pair(quoted_value(expander, list->car), NULL_VALUE));
        end = &as_pair(*end)->cdr;
    }
    *end = quoted_value(expander, list);
    return first;
}

Value quoted_value(Expander *expander, const Form *form)
{
    check_stack(form->span);
    charge(expander, form->span, WORK_TO_MAKE);
    if (!form_is_identifier(form) && form->datum != NULL) {
        return form->datum;
    }
    switch (form->kind) {
    case FORM_SYMBOL:
        return symbol_value(form->symbol);
    case FORM_PAIR:
        return quoted_list(expander, form);
    case FORM_VECTOR: {
        Value vector = make_vector(form_count_pairs(form->elements), UNSPECIFIED);
        Location element = as_vector(vector)->elements;
        for (const Form *rest = form->elements; form_is_pair(rest); rest = form_cdr(rest)) {
            *element++ = quoted_value(expander, rest->car);
        }
        return freeze(vector);
    }
    case FORM_ATOM:
        if (form->atom == UNDEFINED) {
            fail_syntax(expander, form->span,
                        "it can only be an operand in ((lambda (variable ...) body) operand ...)",
                        "#!undefined is not a value");
        }
        return freeze(form->atom);
    }
    UNREACHABLE();
}

static const Exp *expand_constant(Expander *expander, const Form *form)
{
    if (expander->scope.toplevel->allows_unquoted &&
        (form_is_null(form) || form->kind == FORM_VECTOR)) {
        return make_constant(form->span, quoted_value(expander, form));
    }
    if (form_is_null(form)) {
        fail_syntax(expander, form->span, "the empty list must be quoted: '()",
                    "() is not an expression");
    }
    if (form->kind == FORM_VECTOR) {
        fail_syntax(expander, form->span, "in R5RS a vector constant must be quoted: '#(1 2)",
                    "%s is not an expression", form_excerpt(form));
    }
    if (is_pair(form->atom) || is_vector(form->atom)) {
        fail_syntax(expander, form->span, NULL, "an expression is circular or nests too deep: %s",
                    form_excerpt(form));
    }
    return make_constant(form->span, quoted_value(expander, form));
}

void note_mention(const Expander *expander, Binding *binding, const Exp *use)
{
    if (!binding->is_defined && binding->mention == NULL) {
        binding->mention = use;
        binding->nearby = latest_local(expander);
    }
}

static const Exp *expand_reference(Expander *expander, const Form *identifier)
{
    Binding *binding = resolve(expander, identifier);
    if (binding_is_keyword(binding)) {
        fail_syntax(expander, identifier->span,
                    "a keyword has no value; to pass it around, put a use of it in a lambda",
                    "the keyword %s is used as a variable", form_excerpt(identifier));
    }
    const Exp *reference = make_reference(identifier->span, binding->variable);
    note_mention(expander, binding, reference);
    return reference;
}

bool is_foreign_call(Expander *expander, const Form *form)
{
    return form_is_pair(form) && form_is_identifier(form->car) &&
           !resolve(expander, form->car)->is_defined && is_foreign_keyword(form->car->symbol);
}

/* The operand for a parameter of ((lambda (I*) ...) E*). */
static const Exp *expand_initial_value(Expander *expander, const Variable *parameter,
                                       const Form *operand)
{
    return operand->kind == FORM_ATOM && operand->atom == UNDEFINED
               ? make_constant(operand->span, UNDEFINED)
               : named_after(parameter, expand_expression(expander, operand));
}

static const Exp *expand_call(Expander *expander, const Form *form)
{
    if (!form_is_list(form)) {
        fail_syntax(expander, form->span, "to spread a list over the arguments, use apply",
                    "a call must be a proper list: %s", form_excerpt(form));
    }
    const Exp *callee = expand_expression(expander, form->car);
    const Form *outer_foreign_call = expander->foreign_call;
    if (is_foreign_call(expander, form)) {
        expander->foreign_call = form;
    }
    size_t count = form_count_pairs(form_cdr(form));
    const LambdaExp *lambda = callee->kind == EXP_LAMBDA ? (const LambdaExp *)callee : NULL;
    bool is_let = lambda != NULL && !lambda->has_rest && lambda->required == count;
    const Exp *few[FEW_OPERANDS];
    const Exp **operands = count <= FEW_OPERANDS ? few : NEW_ARRAY(const Exp *, count);
    charge(expander, form->span, count);
    const Form *rest = form_cdr(form);
    for (size_t index = 0; index < count; index++, rest = form_cdr(rest)) {
        operands[index] = is_let
                              ? expand_initial_value(expander, lambda->parameters[index], rest->car)
                              : expand_expression(expander, rest->car);
    }
    expander->foreign_call = outer_foreign_call;
    return make_call(form->span, callee, count, operands);
}

const Exp *expand_expression(Expander *expander, const Form *form)
{
    descend(expander, form->span);
    const Special *special = NULL;
    form = expand_head(expander, form, &special);
    const Exp *exp = special != NULL            ? special->expand(expander, form)
                     : form_is_pair(form)       ? expand_call(expander, form)
                     : form_is_identifier(form) ? expand_reference(expander, form)
                                                : expand_constant(expander, form);
    expander->nesting--;
    return exp;
}

const Exp *expand_alone(Toplevel *toplevel, const Form *form)
{
    Expander expander = {.scope.toplevel = toplevel};
    start_toplevel_form(&expander, form);
    const Exp *exp = expand_expression(&expander, form);
    guard_early_assignments(&expander);
    return exp;
}

Variable *bind_variable(Expander *expander, const Form *identifier)
{
    if (!form_is_identifier(identifier)) {
        fail_syntax(expander, identifier->span,
                    form_is_pair(identifier) ? "R5RS has no default values, and binds no patterns"
                                             : NULL,
                    "only an identifier can be bound, not %s", form_excerpt(identifier));
    }
    Binding *binding = bind_local(expander, identifier);
    if (binding == NULL) {
        fail_syntax(expander, identifier->span, hint_for_duplicate(expander, identifier),
                    "duplicate variable: %s is bound twice", form_excerpt(identifier));
    }
    binding->variable = make_variable(identifier->symbol);
    return binding->variable;
}

const Exp *expand_procedure(Expander *expander, Span span, const Form *formals, const Form *body)
{
    VariableList parameters = {0};
    enter_scope(expander);
    for (; form_is_pair(formals); formals = form_cdr(formals)) {
        ARRAY_PUSH(&parameters, bind_variable(expander, formals->car));
    }
    bool has_rest = !form_is_null(formals);
    if (has_rest) {
        ARRAY_PUSH(&parameters, bind_variable(expander, formals));
    }
    ExpList exps = {0};
    expand_body(expander, span, body, &exps);
    leave_scope(expander);
    return &make_lambda(span, parameters.count, parameters.items, has_rest, exps.count, exps.items)
                ->exp;
}

/* The equation for set! stores into any location, defined or not. So (set! I E) becomes
 * (set! I ((lambda (value) I value) E)), in which E[[I]] goes wrong if I is still undefined. */
void guard_early_assignments(Expander *expander)
{
    while (expander->early_assignments.count > 0) {
        EarlyAssignment early = ARRAY_POP(&expander->early_assignments);
        if (early.binding->is_defined) {
            continue;
        }
        Span span = early.assignment->exp.span;
        Variable *value = make_variable(intern("value"));
        const Exp *body[] = {make_reference(span, early.assignment->variable),
                             make_reference(span, value)};
        const LambdaExp *check = make_lambda(span, 1, &value, false, COUNT_OF(body), body);
        early.assignment->value = make_call(span, &check->exp, 1, &early.assignment->value);
    }
}
