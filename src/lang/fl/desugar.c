#include "lang/fl/desugar.h"

#include "base/failure.h"
#include "base/stack.h"

/* A tagged form. The last entry of a table has no tag. */
typedef struct Construct {
    const char *tag;
    size_t least; /* items after the tag */
    size_t most;
    const char *shape;
    const Term *(*desugar)(Desugarer *desugarer, const Sexp *form);
} Construct;

static const Construct *construct_named(const Construct *table, const Sexp *tag)
{
    for (const Construct *construct = table; construct->tag != NULL; construct++) {
        if (sexp_is_word(tag, construct->tag)) {
            return construct;
        }
    }
    return NULL;
}

static const Sexp *item(const Sexp *form, size_t index)
{
    return form->items.items[index];
}

static const Term *desugar_item(Desugarer *desugarer, const Sexp *form, size_t index)
{
    return desugar_expression(desugarer, item(form, index));
}

static Terms desugar_items(Desugarer *desugarer, const Sexp *form, size_t from)
{
    Terms terms = {0};
    for (size_t index = from; index < form->items.count; index++) {
        ARRAY_PUSH(&terms, desugar_item(desugarer, form, index));
    }
    return terms;
}

static Span place_of(const Desugarer *desugarer, const Sexp *sexp)
{
    return desugarer->place.source != NULL ? desugarer->place : sexp->span;
}

static noreturn void fail_expecting(const Sexp *sexp, const char *expected)
{
    fail(STATUS_SYNTAX, sexp->span, "expected %s, and found %s", expected,
         span_excerpt(sexp->span, 40));
}

static const Symbol *expect_symbol(const Sexp *sexp, const char *expected)
{
    if (!is_symbol(sexp->atom)) {
        fail_expecting(sexp, expected);
    }
    return as_symbol(sexp->atom);
}

void desugarer_avoid(Desugarer *desugarer, const Sexp *sexp)
{
    check_stack(sexp->span);
    if (is_symbol(sexp->atom)) {
        table_put(&desugarer->taken, as_symbol(sexp->atom), sexp);
    }
    for (size_t index = 0; index < sexp->items.count; index++) {
        desugarer_avoid(desugarer, item(sexp, index));
    }
}

const Symbol *desugarer_fresh(Desugarer *desugarer)
{
    const Symbol *name = NULL;
    do {
        name = intern(format_text("v%zu", ++desugarer->fresh_count));
    } while (table_get(&desugarer->taken, name) != NULL);
    return name;
}

/* The kernel (Figure 6.1). */

static const Term *kernel_primop(Desugarer *desugarer, const Sexp *form)
{
    const Symbol *name = expect_symbol(item(form, 1), "the name of a primitive");
    const Primop *primop = fl_primop_named(name->name);
    if (primop == NULL) {
        fail(STATUS_SYNTAX, item(form, 1)->span, "%s is not a primitive operator", name->name);
    }
    Terms operands = desugar_items(desugarer, form, 2);
    Term model = {TERM_PRIMOP, operands.count, place_of(desugarer, form), .primop = primop};
    return term_like(&model, operands.items);
}

static const Term *kernel_binder(Desugarer *desugarer, const Sexp *form)
{
    const Symbol *name = desugar_identifier(item(form, 1));
    return term_binder(sexp_has_tag(form, "rec") ? TERM_REC : TERM_PROC, place_of(desugarer, form),
                       name, desugar_item(desugarer, form, 2));
}

static const Term *kernel_compound(TermKind kind, Desugarer *desugarer, const Sexp *form)
{
    Terms parts = desugar_items(desugarer, form, 1);
    return term_like(&(Term){kind, parts.count, place_of(desugarer, form)}, parts.items);
}

static const Term *kernel_call(Desugarer *desugarer, const Sexp *form)
{
    return kernel_compound(TERM_CALL, desugarer, form);
}

static const Term *kernel_if(Desugarer *desugarer, const Sexp *form)
{
    return kernel_compound(TERM_IF, desugarer, form);
}

static const Term *kernel_pair(Desugarer *desugarer, const Sexp *form)
{
    return kernel_compound(TERM_PAIR, desugarer, form);
}

static const Term *kernel_symbol(Desugarer *desugarer, const Sexp *form)
{
    return term_literal(place_of(desugarer, form),
                        symbol_value(expect_symbol(item(form, 1), "a symbol")));
}

static const Term *kernel_error(Desugarer *desugarer, const Sexp *form)
{
    return term_error(place_of(desugarer, form), expect_symbol(item(form, 1), "an error's name"));
}

/* Their tags are the reserved keywords. */
static const Construct kernel[] = {
    {"primop", 1, SIZE_MAX, "(primop OPERATOR OPERAND...)", kernel_primop},
    {"proc", 2, 2, "(proc NAME BODY)", kernel_binder},
    {"call", 2, 2, "(call OPERATOR OPERAND)", kernel_call},
    {"if", 3, 3, "(if TEST THEN ELSE)", kernel_if},
    {"pair", 2, 2, "(pair FIRST SECOND)", kernel_pair},
    {"rec", 2, 2, "(rec NAME BODY)", kernel_binder},
    {"symbol", 1, 1, "(symbol NAME)", kernel_symbol},
    {"error", 1, 1, "(error NAME)", kernel_error},
    {0},
};

const Symbol *desugar_identifier(const Sexp *sexp)
{
    const Symbol *name = expect_symbol(sexp, "an identifier");
    if (construct_named(kernel, sexp) != NULL) {
        fail(STATUS_SYNTAX, sexp->span, "%s is a keyword, and cannot name a variable", name->name);
    }
    return name;
}

static Names identifiers_from(const Sexp *list, size_t from)
{
    Names names = {0};
    for (size_t index = from; index < list->items.count; index++) {
        ARRAY_PUSH(&names, desugar_identifier(item(list, index)));
    }
    return names;
}

Names desugar_formals(const Sexp *sexp)
{
    if (!sexp_is_list(sexp)) {
        fail_expecting(sexp, "a list of parameters");
    }
    return identifiers_from(sexp, 0);
}

/* The sugar (Figure 6.3). */

/* D[[(lambda () E)]]         = (proc Ifresh D[[E]])
 * D[[(lambda (I1 ... In) E)]] = (proc I1 ... (proc In D[[E]])) */
static const Term *abstraction(Desugarer *desugarer, Span span, Names formals, const Term *body)
{
    if (formals.count == 0) {
        return term_binder(TERM_PROC, span, desugarer_fresh(desugarer), body);
    }
    while (formals.count > 0) {
        body = term_binder(TERM_PROC, span, ARRAY_POP(&formals), body);
    }
    return body;
}

/* D[[(E)]]            = (call D[[E]] #u)
 * D[[(E0 E1 ... En)]] = (call ... (call D[[E0]] D[[E1]]) ... D[[En]]) */
static const Term *application(Span span, const Term *rator, Terms rands)
{
    if (rands.count == 0) {
        return term_call(span, rator, term_literal(span, NULL_VALUE));
    }
    for (size_t index = 0; index < rands.count; index++) {
        rator = term_call(span, rator, rands.items[index]);
    }
    return rator;
}

/* D[[(list E1 ... En)]] = (pair D[[E1]] ... (pair D[[En]] #u)) */
static const Term *list_of(Span span, Terms elements)
{
    const Term *list = term_literal(span, NULL_VALUE);
    while (elements.count > 0) {
        list = term_pair(span, ARRAY_POP(&elements), list);
    }
    return list;
}

const Term *desugar_datum(Desugarer *desugarer, const Sexp *sexp)
{
    check_stack(sexp->span);
    if (!sexp_is_list(sexp)) {
        return term_literal(place_of(desugarer, sexp), sexp->atom);
    }
    Terms elements = {0};
    for (size_t index = 0; index < sexp->items.count; index++) {
        ARRAY_PUSH(&elements, desugar_datum(desugarer, item(sexp, index)));
    }
    return list_of(place_of(desugarer, sexp), elements);
}

/* D[[(let ((I1 E1) ... (In En)) E0)]] = D[[((lambda (I1 ... In) E0) E1 ... En)]] */
const Term *desugar_let(Desugarer *desugarer, Span span, Definitions definitions, const Term *body)
{
    return application(span, abstraction(desugarer, span, definitions.names, body),
                       definitions.values);
}

static const Term *kept_letrec(Span span, Definitions definitions, const Term *body)
{
    Terms parts = {0};
    for (size_t index = 0; index < definitions.names.count; index++) {
        ARRAY_PUSH(&parts, term_variable(span, definitions.names.items[index]));
        ARRAY_PUSH(&parts, definitions.values.items[index]);
    }
    ARRAY_PUSH(&parts, body);
    return term_like(&(Term){TERM_LETREC, parts.count, span}, parts.items);
}

/* D[[(letrec ((I1 E1) ... (In En)) E0)]] =
 *   D[[(call (rec Ilist (proc Iselector (Iselector (Ilist (lambda (I1 ... In) E1)) ...
 *                                                  (Ilist (lambda (I1 ... In) En)))))
 *            (lambda (I1 ... In) E0))]] */
const Term *desugar_letrec(Desugarer *desugarer, Span span, Definitions definitions,
                           const Term *body)
{
    if (desugarer->keeps_letrec) {
        return kept_letrec(span, definitions, body);
    }
    const Term *list = term_variable(span, desugarer_fresh(desugarer));
    const Term *selector = term_variable(span, desugarer_fresh(desugarer));
    Terms elements = {0};
    for (size_t index = 0; index < definitions.values.count; index++) {
        const Term *value = definitions.values.items[index];
        ARRAY_PUSH(&elements,
                   term_call(span, list, abstraction(desugarer, span, definitions.names, value)));
    }
    const Term *church_list =
        term_binder(TERM_PROC, span, selector->name, application(span, selector, elements));
    return term_call(span, term_binder(TERM_REC, span, list->name, church_list),
                     abstraction(desugarer, span, definitions.names, body));
}

/* ((I E)*) */
static Definitions bindings_of(Desugarer *desugarer, const Sexp *list)
{
    if (!sexp_is_list(list)) {
        fail_expecting(list, "a list of bindings");
    }
    Definitions definitions = {0};
    for (size_t index = 0; index < list->items.count; index++) {
        const Sexp *binding = item(list, index);
        if (binding->items.count != 2) {
            fail_expecting(binding, "a binding (NAME VALUE)");
        }
        ARRAY_PUSH(&definitions.names, desugar_identifier(item(binding, 0)));
        ARRAY_PUSH(&definitions.values, desugar_item(desugarer, binding, 1));
    }
    return definitions;
}

static const Term *sugar_lambda(Desugarer *desugarer, const Sexp *form)
{
    Names formals = desugar_formals(item(form, 1));
    return abstraction(desugarer, place_of(desugarer, form), formals,
                       desugar_item(desugarer, form, 2));
}

static const Term *sugar_list(Desugarer *desugarer, const Sexp *form)
{
    return list_of(place_of(desugarer, form), desugar_items(desugarer, form, 1));
}

static const Term *sugar_quote(Desugarer *desugarer, const Sexp *form)
{
    return desugar_datum(desugarer, item(form, 1));
}

/* D[[(cond (else E))]]         = D[[E]]
 * D[[(cond (E1 E2) clause+)]] = (if D[[E1]] D[[E2]] D[[(cond clause+)]]) */
static const Term *sugar_cond(Desugarer *desugarer, const Sexp *form)
{
    size_t last = form->items.count - 1;
    Terms parts = {0};
    for (size_t index = 1; index <= last; index++) {
        const Sexp *clause = item(form, index);
        if (clause->items.count != 2 || sexp_has_tag(clause, "else") != (index == last)) {
            fail_expecting(clause, index == last ? "a last clause (else DEFAULT)"
                                                 : "a clause (TEST ACTION)");
        }
        if (index < last) {
            ARRAY_PUSH(&parts, desugar_item(desugarer, clause, 0));
            ARRAY_PUSH(&parts, desugar_item(desugarer, clause, 1));
        }
    }
    const Term *result = desugar_item(desugarer, item(form, last), 1);
    while (parts.count > 0) {
        const Term *action = ARRAY_POP(&parts);
        const Term *test = ARRAY_POP(&parts);
        result = term_if(test->span, test, action, result);
    }
    return result;
}

/* D[[(scand)]] = #t    D[[(scand E1 E*)]] = (if D[[E1]] D[[(scand E*)]] #f)
 * D[[(scor)]]  = #f    D[[(scor E1 E*)]]  = (if D[[E1]] #t D[[(scor E*)]]) */
static const Term *sugar_short_circuit(Desugarer *desugarer, const Sexp *form)
{
    bool is_and = sexp_has_tag(form, "scand");
    Terms tests = desugar_items(desugarer, form, 1);
    const Term *early = term_literal(place_of(desugarer, form), boolean_value(!is_and));
    const Term *result = term_literal(early->span, boolean_value(is_and));
    while (tests.count > 0) {
        const Term *test = ARRAY_POP(&tests);
        result = term_if(test->span, test, is_and ? result : early, is_and ? early : result);
    }
    return result;
}

/* D[[(let I ((I1 E1) ... (In En)) E0)]] = D[[((rec I (lambda (I1 ... In) E0)) E1 ... En)]] */
static const Term *sugar_let(Desugarer *desugarer, const Sexp *form)
{
    bool is_named = !sexp_is_list(item(form, 1));
    if (form->items.count != 3U + is_named) {
        fail_expecting(form, "(let (BINDING...) BODY) or (let NAME (BINDING...) BODY)");
    }
    Span span = place_of(desugarer, form);
    const Symbol *name = is_named ? desugar_identifier(item(form, 1)) : NULL;
    Definitions definitions = bindings_of(desugarer, item(form, 1 + is_named));
    const Term *body = desugar_item(desugarer, form, 2 + is_named);
    if (!is_named) {
        return desugar_let(desugarer, span, definitions, body);
    }
    const Term *loop = abstraction(desugarer, span, definitions.names, body);
    return application(span, term_binder(TERM_REC, span, name, loop), definitions.values);
}

/* D[[(let* () E0)]]              = D[[E0]]
 * D[[(let* ((I E) binding*) E0)]] = D[[(let ((I E)) (let* (binding*) E0))]] */
static const Term *sugar_let_star(Desugarer *desugarer, const Sexp *form)
{
    Span span = place_of(desugarer, form);
    Definitions definitions = bindings_of(desugarer, item(form, 1));
    const Term *body = desugar_item(desugarer, form, 2);
    while (definitions.names.count > 0) {
        body = term_call(span, term_binder(TERM_PROC, span, ARRAY_POP(&definitions.names), body),
                         ARRAY_POP(&definitions.values));
    }
    return body;
}

static const Term *sugar_letrec(Desugarer *desugarer, const Sexp *form)
{
    Definitions definitions = bindings_of(desugarer, item(form, 1));
    return desugar_letrec(desugarer, place_of(desugarer, form), definitions,
                          desugar_item(desugarer, form, 2));
}

static const Term *misplaced_definition(Desugarer *desugarer, const Sexp *form)
{
    (void)desugarer;
    fail(STATUS_SYNTAX, form->span,
         "a definition cannot stand where an expression is needed; use let or letrec");
}

/* Their tags are special only at the head of a list, and may name variables. */
static const Construct sugar[] = {
    {"lambda", 2, 2, "(lambda (NAME...) BODY)", sugar_lambda},
    {"list", 0, SIZE_MAX, NULL, sugar_list},
    {"quote", 1, 1, "(quote S-EXPRESSION)", sugar_quote},
    {"cond", 1, SIZE_MAX, "(cond (TEST ACTION)... (else DEFAULT))", sugar_cond},
    {"scand", 0, SIZE_MAX, NULL, sugar_short_circuit},
    {"scor", 0, SIZE_MAX, NULL, sugar_short_circuit},
    {"let", 2, 3, "(let (BINDING...) BODY)", sugar_let},
    {"let*", 2, 2, "(let* (BINDING...) BODY)", sugar_let_star},
    {"letrec", 2, 2, "(letrec (BINDING...) BODY)", sugar_letrec},
    {"define", 0, SIZE_MAX, NULL, misplaced_definition},
    {0},
};

static noreturn void fail_sugar_in_kernel(const Sexp *form, const Construct *construct)
{
    fail_with(NEW(Diagnostic, .status = STATUS_SYNTAX, .span = form->span,
                  .message = construct == NULL
                                 ? "an application in FLK is written (call OPERATOR OPERAND)"
                                 : format_text("%s is FL's sugar, and not FLK", construct->tag),
                  .hint = "`denote desugar` translates FL, which is in .fl files, to FLK"));
}

const Term *desugar_expression(Desugarer *desugarer, const Sexp *sexp)
{
    check_stack(sexp->span);
    Span span = place_of(desugarer, sexp);
    if (!sexp_is_list(sexp)) {
        return is_symbol(sexp->atom) ? term_variable(span, desugar_identifier(sexp))
                                     : term_literal(span, sexp->atom);
    }
    if (sexp->items.count == 0) {
        fail(STATUS_SYNTAX, sexp->span, "() is not an expression; the empty list is #u");
    }
    const Construct *construct = construct_named(kernel, item(sexp, 0));
    if (construct == NULL) {
        construct = construct_named(sugar, item(sexp, 0));
        if (!desugarer->has_sugar) {
            fail_sugar_in_kernel(sexp, construct);
        }
    }
    if (construct == NULL) {
        const Term *rator = desugar_item(desugarer, sexp, 0);
        return application(span, rator, desugar_items(desugarer, sexp, 1));
    }
    if (sexp->items.count - 1 < construct->least || sexp->items.count - 1 > construct->most) {
        fail_expecting(sexp, construct->shape);
    }
    return construct->desugar(desugarer, sexp);
}

const Symbol *definition_name(const Sexp *definition)
{
    if (!sexp_has_tag(definition, "define") || definition->items.count != 3) {
        fail_expecting(definition, "(define NAME VALUE) or (define (NAME PARAMETER...) BODY)");
    }
    const Sexp *target = item(definition, 1);
    return desugar_identifier(target->items.count > 0 ? item(target, 0) : target);
}

/* (define (I I*) E) is (define I (lambda (I*) E)). */
const Term *definition_value(Desugarer *desugarer, const Sexp *definition)
{
    const Sexp *target = item(definition, 1);
    Names formals = identifiers_from(target, 1);
    const Term *value = desugar_item(desugarer, definition, 2);
    return sexp_is_list(target)
               ? abstraction(desugarer, place_of(desugarer, definition), formals, value)
               : value;
}
