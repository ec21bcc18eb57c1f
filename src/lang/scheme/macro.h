/* Macros (R5RS 4.3.2). rules.c checks and compiles a syntax-rules form once, and transcribe.c
 * applies the result to each use.
 *
 * A rule works on numbered slots, each of which holds a form. A pattern variable under n ellipses
 * holds a list, nested n deep, of what it matched. So `x ...` at the end of a list is matched and
 * inserted without copying, and a macro that recurs on the rest of its operands takes linear time. */
#pragma once

#include "lang/scheme/scope.h"

typedef enum PatternKind {
    PATTERN_DATUM,
    PATTERN_IDENTIFIER, /* a literal of a pattern, or what a template inserts */
    PATTERN_VARIABLE,
    PATTERN_PAIR,
    PATTERN_REPETITION, /* (first ... . rest) */
    PATTERN_VECTOR,     /* `first` is the list of its elements */
} PatternKind;

/* A slot that holds a list, and the slot that holds each of its elements in turn. */
typedef struct Iteration {
    size_t whole;
    size_t each;
} Iteration;

/* A pattern or a template. */
typedef struct Pattern {
    PatternKind kind;
    const Form *form; /* as it was written */
    const struct Pattern *first;
    const struct Pattern *rest;
    /* Of a variable, or for the alias of an inserted identifier. The variables under an ellipsis of
     * a pattern have the slots [slot, end_slot). */
    size_t slot;
    size_t end_slot;
    ARRAY(Iteration) iterations; /* that an ellipsis of a template drives */
    struct Capture *capture;     /* in a template's variable that its pattern spells differently */
    bool is_spliced;             /* `first` is a repetition too, as in (x ... ...) */
} Pattern;

typedef struct MacroRule {
    const Form *written;    /* (pattern template) */
    const Pattern *pattern; /* without the keyword */
    const Pattern *template;
    size_t slot_count;
} MacroRule;

struct Macro {
    Scope scope; /* first, so that an alias keeps it alive */
    ARRAY(MacroRule) rules;
    Value procedure; /* of a macro that has one in place of rules, and otherwise NO_VALUE */
};

/* The macro that a (syntax-rules ...) form specifies in the present scope. */
const Macro *compile_syntax_rules(Expander *expander, const Form *specification);

/* One step of expansion. Whatever the macro inserts has the span of the use. */
const Form *transcribe(Expander *expander, const Macro *macro, const Form *use);

/* (%procedure-macro E), which defmacro is made from. E is evaluated at top level when the macro is
 * defined, and its value is applied to the operands of each use, as data. It is not hygienic. */
const Macro *compile_procedure_macro(Expander *expander, const Form *specification);
const Form *apply_procedure_macro(Expander *expander, const Macro *macro, const Form *use);
