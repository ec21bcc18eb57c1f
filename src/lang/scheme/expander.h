/* From forms to core expressions. expander.c has the expressions, body.c the bodies, definitions.c
 * the top level, and keywords.c the table of keywords. Bad syntax fails with STATUS_SYNTAX. */
#pragma once

#include "interpreter/builders.h"
#include "lang/scheme/scope.h"

/* The last entry has no name. */
extern const Special specials[];
/* Under --core, what each keyword that is not core syntax is bound to. */
extern const Special not_core_special;

/* Expands macros until the form is not a use of one. `*special` is the keyword that it then starts
 * with, or NULL. */
const Form *expand_head(Expander *expander, const Form *form, const Special **special);
const Exp *expand_expression(Expander *expander, const Form *form);
/* An expression at top level, with an expander of its own. */
const Exp *expand_alone(Toplevel *toplevel, const Form *form);

/* The immutable datum that the form stands for. */
Value quoted_value(Expander *expander, const Form *form);

/* (lambda formals . body) */
const Exp *expand_procedure(Expander *expander, Span span, const Form *formals, const Form *body);
/* A new variable of the innermost scope. It must not have one of that name. */
Variable *bind_variable(Expander *expander, const Form *identifier);

/* Keeps what a message about a name that is never defined will need. */
void note_mention(const Expander *expander, Binding *binding, const Exp *use);
/* Whether the form is a call of an undefined variable that is a keyword in another dialect. */
bool is_foreign_call(Expander *expander, const Form *form);

/* Makes each assignment to a variable that still has no definition read the variable first. Call
 * it before the expressions are used. */
void guard_early_assignments(Expander *expander);

/* Forms that wait their turn at top level or in a body, where `begin` splices. */
typedef struct Agenda {
    Forms lists; /* none is empty, and the last comes first */
} Agenda;

void agenda_add(Agenda *agenda, const Form *list);
void agenda_splice(Expander *expander, Agenda *agenda, const Form *begin);
const Form *agenda_take(Agenda *agenda);

/* Appends the expressions of a body, which is a list of forms, in the present scope. */
void expand_body(Expander *expander, Span span, const Form *forms, ExpList *out);

/* Forgets the work done on earlier forms of the text. */
void start_toplevel_form(Expander *expander, const Form *form);
/* NULL if the form leaves nothing to run. The forms of a `begin` go on the agenda. */
const Exp *expand_toplevel_form(Expander *expander, const Form *form, Agenda *agenda);
/* A definition changes what its name means as soon as it is expanded. These settle the changes when
 * the forms are accepted, or take them back, values included, when one is rejected. Those of a form
 * that is unfinished stay open. */
void settle_definitions(Expander *expander, bool is_form_finished);
void undo_definitions(Expander *expander);

/* (define name value), or (define (name . formals) . body). */
const Form *defined_name(Expander *expander, const Form *definition);
const Exp *expand_defined_value(Expander *expander, const Form *definition);
/* Fails unless it is an identifier. */
const Form *expect_keyword(const Expander *expander, const Form *keyword);
const Macro *expand_transformer(Expander *expander, const Form *specification);

/* The `expand` of the keywords that body.c implements. */
const Exp *expand_letrec(Expander *expander, const Form *form);
const Exp *expand_let_syntax(Expander *expander, const Form *form);
const Exp *expand_letrec_syntax(Expander *expander, const Form *form);
