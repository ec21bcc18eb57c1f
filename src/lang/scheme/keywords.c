/* The keywords that are not macros: the primitive expressions of R5RS 4.1, the binders of 4.3 and
 * chapter 5, and a few with % that the prelude's macros expand into. */
#include "datum/utf8.h"
#include "interpreter/lowering.h"
#include "lang/scheme/expander.h"
#include "procedures/list_walk.h"

static const Exp *expand_quote(Expander *expander, const Form *form)
{
    return make_constant(form->span, quoted_value(expander, form_element(form, 1)));
}

static const Exp *expand_lambda(Expander *expander, const Form *form)
{
    return expand_procedure(expander, form->span, form_element(form, 1), form_tail(form, 2));
}

static const Exp *expand_if(Expander *expander, const Form *form)
{
    const Form *branches = form_tail(form, 2);
    const Exp *test = expand_expression(expander, form_element(form, 1));
    const Exp *consequent = expand_expression(expander, branches->car);
    const Exp *alternate = form_is_null(form_cdr(branches))
                               ? NULL
                               : expand_expression(expander, form_element(branches, 1));
    return make_if(form->span, test, consequent, alternate);
}

static const Exp *expand_assignment(Expander *expander, const Form *form)
{
    const Form *target = form_element(form, 1);
    if (!form_is_identifier(target)) {
        fail_syntax(expander, target->span,
                    "to change part of an object, use set-car!, set-cdr! or vector-set!",
                    "bad set!: %s is not a variable", form_excerpt(target));
    }
    Binding *binding = resolve(expander, target);
    if (binding_is_keyword(binding)) {
        fail_syntax(expander, target->span, NULL, "bad set!: %s is a keyword, not a variable",
                    form_excerpt(target));
    }
    const Exp *value = expand_expression(expander, form_element(form, 2));
    const Exp *assignment = make_assignment(form->span, binding->variable, value);
    note_mention(expander, binding, assignment);
    if (!binding->is_defined && !expander_options(expander)->core) {
        ARRAY_PUSH(&expander->early_assignments, (EarlyAssignment){(SetExp *)assignment, binding});
    }
    return assignment;
}

static const Exp *expand_begin(Expander *expander, const Form *form)
{
    if (form_is_null(form_cdr(form))) {
        fail_syntax(expander, form->span, "expected (begin expression1 expression2 ...)",
                    "bad begin: it has no expression");
    }
    ExpList exps = {0};
    for (const Form *rest = form_cdr(form); form_is_pair(rest); rest = form_cdr(rest)) {
        ARRAY_PUSH(&exps, expand_expression(expander, rest->car));
    }
    return make_sequence(form->span, exps.count, exps.items);
}

static const Exp *refuse_definition(Expander *expander, const Form *form)
{
    fail_syntax(expander, form->span,
                "a definition belongs at top level or at the start of a body; (let () ...) makes "
                "a body",
                "a definition stands where an expression must: %s", form_excerpt(form));
}

static const Exp *refuse_transformer(Expander *expander, const Form *form)
{
    fail_syntax(expander, form->span, "it belongs in define-syntax, let-syntax or letrec-syntax",
                "%s is not an expression", form_excerpt(form->car));
}

static const Exp *refuse_derived_form(Expander *expander, const Form *form)
{
    fail_syntax(expander, form->span,
                "--core has only quote, lambda, if, set!, calls and top-level define",
                "%s is not core syntax", form_excerpt(form->car));
}

/* (%syntax-error culprit message hint) */
static const Exp *refuse_as_told(Expander *expander, const Form *form)
{
    const Form *culprit = form_element(form, 1);
    Text texts[2] = {0};
    const Form *rest = form_tail(form, 2);
    for (size_t index = 0; index < COUNT_OF(texts); index++, rest = form_cdr(rest)) {
        Value text = quoted_value(expander, rest->car);
        if (is_string(text)) {
            append_characters(as_string(text)->characters, as_string(text)->length, &texts[index]);
        }
    }
    fail_syntax(expander, culprit->span, texts[1].bytes, "%s: %s", text_string(&texts[0]),
                form_excerpt(culprit));
}

/* The parts of a quasiquotation that have nothing to evaluate are constants (R5RS 4.2.6). These
 * are quote, cons, append and list->vector, except that they build such parts now. */

static const Exp *in_template(const Expander *expander, const Exp *exp, TemplateRole role)
{
    Interpreter *interpreter = expander->scope.toplevel->interpreter;
    return interpreter->edit_template == NULL ? exp
                                              : interpreter->edit_template(interpreter, exp, role);
}

static const Exp *expand_template(Expander *expander, const Form *form)
{
    return in_template(expander, expand_expression(expander, form_element(form, 1)),
                       TEMPLATE_WHOLE);
}

static const Exp *note_literal(Expander *expander, Span span, Value value)
{
    expander->latest_literal = make_constant(span, value);
    return expander->latest_literal;
}

static const Exp *expand_literal(Expander *expander, const Form *form)
{
    return note_literal(expander, form->span, quoted_value(expander, form_element(form, 1)));
}

/* Returns the part's value if it is such a constant, and otherwise NO_VALUE. */
static Value expand_part(Expander *expander, const Form *form, const Exp **part)
{
    *part = expand_expression(expander, form);
    return *part == expander->latest_literal
               ? ((const ConstantExp *)in_template(expander, *part, TEMPLATE_LITERAL))->value
               : NO_VALUE;
}

static const Exp *call_library(const Expander *expander, Span span, const char *name, size_t count,
                               const Exp *const *operands, TemplateRole role)
{
    Interpreter *interpreter = expander->scope.toplevel->interpreter;
    return in_template(expander, lower_library_call(interpreter, span, name, count, operands),
                       role);
}

typedef struct PendingCons {
    Span span;
    const Exp *car;
    bool is_literal;
} PendingCons;

/* It loops along the cdrs, so that a long list takes no stack. */
static const Exp *expand_literal_cons(Expander *expander, const Form *form)
{
    ARRAY(PendingCons) pending = {0};
    const Special *special = NULL;
    do {
        PendingCons cons = {form->span};
        cons.is_literal = expand_part(expander, form_element(form, 1), &cons.car) != NO_VALUE;
        ARRAY_PUSH(&pending, cons);
        form = expand_head(expander, form_element(form, 2), &special);
    } while (special != NULL && special->expand == expand_literal_cons);
    const Exp *rest = NULL;
    Value cdr = expand_part(expander, form, &rest);
    while (pending.count > 0) {
        PendingCons cons = ARRAY_POP(&pending);
        const Exp *parts[] = {
            cons.car, cdr == NO_VALUE ? rest : in_template(expander, rest, TEMPLATE_LITERAL)};
        cdr = cons.is_literal && cdr != NO_VALUE
                  ? freeze(make_pair(((const ConstantExp *)cons.car)->value, cdr))
                  : NO_VALUE;
        rest = cdr != NO_VALUE ? note_literal(expander, cons.span, cdr)
                               : call_library(expander, cons.span, "cons", COUNT_OF(parts), parts,
                                              TEMPLATE_CONSTRUCTION);
    }
    return rest;
}

static const Exp *expand_literal_append(Expander *expander, const Form *form)
{
    const Exp *parts[2] = {expand_expression(expander, form_element(form, 1))};
    if (form_count_pairs(form) > 2) {
        expand_part(expander, form_element(form, 2), &parts[1]);
        return call_library(expander, form->span, "append", 2, parts, TEMPLATE_SPLICE);
    }
    bool is_edited = expander->scope.toplevel->interpreter->edit_template != NULL;
    return is_edited && parts[0] != expander->latest_literal
               ? call_library(expander, form->span, "append", 1, parts, TEMPLATE_LAST_SPLICE)
               : parts[0];
}

static const Exp *expand_literal_vector(Expander *expander, const Form *form)
{
    const Exp *part = NULL;
    Value list = expand_part(expander, form_element(form, 1), &part);
    ListWalk walk = walk_to_end(list);
    if (walk.rest != NULL_VALUE) {
        return call_library(expander, form->span, "list->vector", 1, &part, TEMPLATE_CONSTRUCTION);
    }
    Value vector = make_vector(walk.steps, UNSPECIFIED);
    for (size_t index = 0; index < walk.steps; index++, list = cdr_of(list)) {
        as_vector(vector)->elements[index] = car_of(list);
    }
    return note_literal(expander, form->span, freeze(vector));
}

const Special specials[] = {
    {"quote", ROLE_EXPRESSION, 1, 1, "(quote datum)", expand_quote, .is_core = true},
    {"lambda", ROLE_EXPRESSION, 2, ANY_NUMBER, "(lambda formals body1 body2 ...)", expand_lambda,
     .is_core = true},
    {"if", ROLE_EXPRESSION, 2, 3, "(if test consequent alternate) or (if test consequent)",
     expand_if, .is_core = true},
    {"set!", ROLE_EXPRESSION, 2, 2, "(set! variable expression)", expand_assignment,
     .is_core = true},
    {"define", ROLE_DEFINE, 2, ANY_NUMBER,
     "(define variable expression) or (define (variable formal ...) body1 body2 ...)",
     refuse_definition, .is_core = true},
    {"begin", ROLE_BEGIN, 0, ANY_NUMBER, "(begin form1 form2 ...)", expand_begin},
    {"define-syntax", ROLE_DEFINE_SYNTAX, 2, 2,
     "(define-syntax keyword (syntax-rules (literal ...) rule ...))", refuse_definition},
    {"let-syntax", ROLE_EXPRESSION, 2, ANY_NUMBER,
     "(let-syntax ((keyword transformer) ...) body1 body2 ...)", expand_let_syntax},
    {"letrec-syntax", ROLE_EXPRESSION, 2, ANY_NUMBER,
     "(letrec-syntax ((keyword transformer) ...) body1 body2 ...)", expand_letrec_syntax},
    {"syntax-rules", ROLE_RULES, 1, ANY_NUMBER,
     "(syntax-rules (literal ...) (pattern template) ...)", refuse_transformer},
    {"%procedure-macro", ROLE_PROCEDURE_MACRO, 1, 1, "(%procedure-macro expression)",
     refuse_transformer},
    {"%letrec", ROLE_EXPRESSION, 3, ANY_NUMBER,
     "(%letrec (variable ...) (init ...) body1 body2 ...)", expand_letrec},
    {"%syntax-error", ROLE_REFUSAL, 3, 3, "(%syntax-error culprit message hint)", refuse_as_told},
    {"%template", ROLE_EXPRESSION, 1, 1, "(%template expression)", expand_template},
    {"%literal", ROLE_EXPRESSION, 1, 1, "(%literal datum)", expand_literal},
    {"%literal-cons", ROLE_EXPRESSION, 2, 2, "(%literal-cons car cdr)", expand_literal_cons},
    {"%literal-append", ROLE_EXPRESSION, 1, 2, "(%literal-append list rest)",
     expand_literal_append},
    {"%literal-vector", ROLE_EXPRESSION, 1, 1, "(%literal-vector list)", expand_literal_vector},
    {0},
};

const Special not_core_special = {"", ROLE_REFUSAL, 0, ANY_NUMBER, "", refuse_derived_form};
