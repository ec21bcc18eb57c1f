#include "base/stack.h"
#include "lang/scheme/folding.h"
#include "lang/scheme/macro.h"

typedef struct PatternVariable {
    size_t slot;
    size_t ellipses;
    const Symbol *spelling;
} PatternVariable;

typedef struct Compiler {
    Expander *expander;
    const Symbol *ellipsis; /* NULL where it is an ordinary identifier */
    const Form *custom_ellipsis;
    Table literals;
    /* Of the present rule. */
    Table variables; /* from an identifier's key to its PatternVariable */
    Table inserted;  /* from an identifier's key to its Shape */
    Table lost;      /* from a spelling that would have been a pattern variable, to the literal */
    size_t slot_count;
} Compiler;

/* The ellipses that follow a part of a template, innermost first. */
typedef struct Repeats {
    Pattern *repetition;
    Table each_of; /* from one more than a slot that it iterates over, to the slot of an element */
    struct Repeats *outer;
} Repeats;

static bool is_ellipsis(const Compiler *compiler, const Form *form)
{
    if (!form_is_identifier(form) || form->symbol != compiler->ellipsis) {
        return false;
    }
    return compiler->custom_ellipsis != NULL
               ? identifier_key(form) == identifier_key(compiler->custom_ellipsis)
               : resolve_local(compiler->expander, form, compiler->expander->scope) == NULL;
}

static bool starts_with_ellipsis(const Compiler *compiler, const Form *form)
{
    return form_is_pair(form) && is_ellipsis(compiler, form->car);
}

static Pattern *new_shape(const Compiler *compiler, PatternKind kind, const Form *form)
{
    check_stack(form->span);
    charge(compiler->expander, form->span, (size_t)2 * WORK_TO_MAKE);
    return NEW(Pattern, .kind = kind, .form = form);
}

static noreturn void fail_ellipsis(const Compiler *compiler, const Form *ellipsis, const char *part)
{
    fail_syntax(compiler->expander, ellipsis->span,
                "an ellipsis follows the element of a list or vector that it repeats",
                "misplaced ellipsis in a %s", part);
}

static const Pattern *compile_pattern_identifier(Compiler *compiler, const Form *identifier,
                                                 size_t ellipses)
{
    if (is_ellipsis(compiler, identifier)) {
        fail_ellipsis(compiler, identifier, "pattern");
    }
    const Form *literal = table_get(&compiler->literals, identifier_key(identifier));
    if (literal != NULL) {
        if (spellings_differ(identifier->spelling, literal->spelling)) {
            table_put(&compiler->lost, identifier->spelling, literal);
        }
        return new_shape(compiler, PATTERN_IDENTIFIER, identifier);
    }
    Pattern *variable = new_shape(compiler, PATTERN_VARIABLE, identifier);
    variable->slot = compiler->slot_count++;
    check_binder(compiler->expander, identifier);
    const PatternVariable *earlier = table_get(&compiler->variables, identifier_key(identifier));
    if (earlier == NULL) {
        table_put(&compiler->variables, identifier_key(identifier),
                  NEW(PatternVariable, variable->slot, ellipses, identifier->spelling));
    } else if (strcmp(identifier->symbol->name, "_") != 0) {
        const char *hint = hint_for_clash(identifier, earlier->spelling);
        fail_syntax(
            compiler->expander, identifier->span,
            hint != NULL
                ? hint
                : "to match an identifier itself, list it among the literals of syntax-rules",
            "the pattern variable %s appears twice", form_excerpt(identifier));
    }
    return variable;
}

static const Pattern *compile_pattern(Compiler *compiler, const Form *pattern, size_t ellipses);

static const Pattern *compile_repeated_pattern(Compiler *compiler, const Form *list,
                                               size_t ellipses)
{
    Pattern *repetition = new_shape(compiler, PATTERN_REPETITION, list);
    repetition->slot = compiler->slot_count;
    repetition->first = compile_pattern(compiler, list->car, ellipses + 1);
    repetition->end_slot = compiler->slot_count;
    for (const Form *rest = form_tail(list, 2); form_is_pair(rest); rest = form_cdr(rest)) {
        if (is_ellipsis(compiler, rest->car)) {
            fail_syntax(compiler->expander, rest->car->span, NULL,
                        "a list in a pattern may have only one ellipsis");
        }
    }
    repetition->rest = compile_pattern(compiler, form_tail(list, 2), ellipses);
    return repetition;
}

static const Pattern *compile_pattern(Compiler *compiler, const Form *pattern, size_t ellipses)
{
    if (form_is_identifier(pattern)) {
        return compile_pattern_identifier(compiler, pattern, ellipses);
    }
    if (form_is_pair(pattern) && starts_with_ellipsis(compiler, form_cdr(pattern))) {
        return compile_repeated_pattern(compiler, pattern, ellipses);
    }
    Pattern *shape = new_shape(compiler, PATTERN_DATUM, pattern);
    if (form_is_pair(pattern)) {
        shape->kind = PATTERN_PAIR;
        shape->first = compile_pattern(compiler, pattern->car, ellipses);
        shape->rest = compile_pattern(compiler, form_cdr(pattern), ellipses);
    } else if (pattern->kind == FORM_VECTOR) {
        shape->kind = PATTERN_VECTOR;
        shape->first = compile_pattern(compiler, pattern->elements, ellipses);
    }
    return shape;
}

/* The slot that holds one match of a variable. The innermost ellipses take it apart, and any others
 * repeat it whole. */
static size_t slot_under(Compiler *compiler, const Form *identifier, PatternVariable variable,
                         Repeats *repeats)
{
    if (variable.ellipses == 0) {
        return variable.slot;
    }
    if (repeats == NULL) {
        fail_syntax(compiler->expander, identifier->span,
                    "a template needs as many ellipses after a variable as its pattern has",
                    "missing ellipsis after the pattern variable %s", form_excerpt(identifier));
    }
    check_stack(identifier->span);
    charge(compiler->expander, identifier->span, WORK_TO_MAKE);
    variable.ellipses--;
    size_t whole = slot_under(compiler, identifier, variable, repeats->outer);
    const void *key = (const void *)(whole + 1);
    size_t each = (size_t)table_get(&repeats->each_of, key);
    if (each == 0) {
        each = compiler->slot_count++;
        table_put(&repeats->each_of, key, (const void *)each);
        ARRAY_PUSH(&repeats->repetition->iterations, (Iteration){whole, each});
    }
    return each;
}

static const Pattern *compile_template_identifier(Compiler *compiler, const Form *identifier,
                                                  Repeats *repeats)
{
    if (is_ellipsis(compiler, identifier)) {
        fail_ellipsis(compiler, identifier, "template");
    }
    const PatternVariable *variable = table_get(&compiler->variables, identifier_key(identifier));
    if (variable != NULL) {
        Pattern *reference = new_shape(compiler, PATTERN_VARIABLE, identifier);
        reference->slot = slot_under(compiler, identifier, *variable, repeats);
        if (spellings_differ(identifier->spelling, variable->spelling)) {
            reference->capture = NEW(Capture, identifier, variable->spelling);
            check_capture(compiler->expander, reference->capture);
        }
        return reference;
    }
    const Form *literal = table_get(&compiler->lost, identifier->spelling);
    if (literal != NULL) {
        warn_of_capture(compiler->expander, &(Capture){identifier, literal->spelling});
    }
    Pattern *inserted = table_get(&compiler->inserted, identifier_key(identifier));
    if (inserted == NULL) {
        inserted = new_shape(compiler, PATTERN_IDENTIFIER, identifier);
        inserted->slot = compiler->slot_count++;
        table_put(&compiler->inserted, identifier_key(identifier), inserted);
    } else if (identifier->spelling != inserted->form->spelling) {
        inserted = NEW(Pattern, PATTERN_IDENTIFIER, identifier, .slot = inserted->slot);
    }
    return inserted;
}

static const Pattern *compile_template(Compiler *compiler, const Form *template, Repeats *repeats);

/* The element, followed by that many ellipses. */
static Pattern *compile_repeated_template(Compiler *compiler, const Form *element, size_t ellipses,
                                          Repeats *outer)
{
    Pattern *repetition = new_shape(compiler, PATTERN_REPETITION, element);
    Repeats repeats = {repetition, .outer = outer};
    repetition->is_spliced = ellipses > 1;
    repetition->first = repetition->is_spliced
                            ? compile_repeated_template(compiler, element, ellipses - 1, &repeats)
                            : compile_template(compiler, element, &repeats);
    if (repetition->iterations.count == 0) {
        fail_syntax(compiler->expander, element->span,
                    "an ellipsis repeats the pattern variables that had one in the pattern",
                    "extra ellipsis after %s in a template", form_excerpt(element));
    }
    return repetition;
}

/* (... T) is T, with its ellipses taken as they stand. */
static const Pattern *compile_escaped_template(Compiler *compiler, const Form *escape,
                                               Repeats *repeats)
{
    if (!form_is_pair(form_cdr(escape)) || !form_is_null(form_tail(escape, 2))) {
        fail_ellipsis(compiler, escape->car, "template");
    }
    const Symbol *ellipsis = compiler->ellipsis;
    compiler->ellipsis = NULL;
    const Pattern *shape = compile_template(compiler, form_element(escape, 1), repeats);
    compiler->ellipsis = ellipsis;
    return shape;
}

static const Pattern *compile_template_list(Compiler *compiler, const Form *list, Repeats *repeats)
{
    if (!form_is_pair(list)) {
        return compile_template(compiler, list, repeats);
    }
    size_t ellipses = 0;
    const Form *rest = form_cdr(list);
    for (; starts_with_ellipsis(compiler, rest); rest = form_cdr(rest)) {
        ellipses++;
    }
    Pattern *shape = NULL;
    if (ellipses > 0) {
        shape = compile_repeated_template(compiler, list->car, ellipses, repeats);
    } else {
        shape = new_shape(compiler, PATTERN_PAIR, list);
        shape->first = compile_template(compiler, list->car, repeats);
    }
    shape->rest = compile_template_list(compiler, rest, repeats);
    return shape;
}

static const Pattern *compile_template(Compiler *compiler, const Form *template, Repeats *repeats)
{
    if (form_is_identifier(template)) {
        return compile_template_identifier(compiler, template, repeats);
    }
    if (starts_with_ellipsis(compiler, template)) {
        return compile_escaped_template(compiler, template, repeats);
    }
    if (form_is_pair(template)) {
        return compile_template_list(compiler, template, repeats);
    }
    Pattern *shape = new_shape(compiler, PATTERN_DATUM, template);
    if (template->kind == FORM_VECTOR) {
        shape->kind = PATTERN_VECTOR;
        shape->first = compile_template_list(compiler, template->elements, repeats);
    }
    return shape;
}

static MacroRule compile_rule(Compiler *compiler, const Form *rule)
{
    if (!form_is_list(rule) || form_count_pairs(rule) != 2) {
        fail_syntax(compiler->expander, rule->span, "a rule is (pattern template)",
                    "bad rule of syntax-rules: %s", form_excerpt(rule));
    }
    const Form *written = rule->car;
    if (!form_is_pair(written) || !form_is_identifier(written->car)) {
        fail_syntax(compiler->expander, written->span,
                    "a pattern is a list that starts with the macro's keyword", "bad pattern: %s",
                    form_excerpt(written));
    }
    compiler->variables = compiler->inserted = compiler->lost = (Table){0};
    compiler->slot_count = 0;
    const Pattern *pattern = compile_pattern(compiler, form_cdr(written), 0);
    const Pattern *template = compile_template(compiler, form_element(rule, 1), NULL);
    return (MacroRule){rule, pattern, template, compiler->slot_count};
}

static void note_literals(Compiler *compiler, const Form *literals)
{
    const Form *rest = literals;
    for (; form_is_pair(rest) && form_is_identifier(rest->car); rest = form_cdr(rest)) {
        if (is_ellipsis(compiler, rest->car)) {
            fail_syntax(compiler->expander, rest->car->span, NULL,
                        "an ellipsis cannot be a literal");
        }
        charge(compiler->expander, rest->span, WORK_TO_MAKE);
        table_put(&compiler->literals, identifier_key(rest->car), rest->car);
    }
    if (!form_is_null(rest)) {
        fail_syntax(compiler->expander, literals->span,
                    "the rules come after a list of identifiers, which may be ()",
                    "bad literals of syntax-rules: %s", form_excerpt(literals));
    }
}

const Macro *compile_syntax_rules(Expander *expander, const Form *specification)
{
    Compiler compiler = {expander, intern("...")};
    const Form *rest = form_cdr(specification);
    if (form_is_identifier(rest->car) && form_is_pair(form_cdr(rest))) {
        compiler.custom_ellipsis = rest->car;
        compiler.ellipsis = rest->car->symbol;
        rest = form_cdr(rest);
    }
    note_literals(&compiler, rest->car);
    Macro *macro = NEW(Macro, expander->scope, .procedure = NO_VALUE);
    for (rest = form_cdr(rest); form_is_pair(rest); rest = form_cdr(rest)) {
        ARRAY_PUSH(&macro->rules, compile_rule(&compiler, rest->car));
    }
    return macro;
}
