/* Warns where folding case changes which binding a name means: where the name, had its case been
 * kept, would have meant another one. A name that would have meant nothing, such as CAR, is ordinary
 * R5RS. So is one whose spelling is not known, because it came from data or from the prelude. */
#pragma once

#include "lang/scheme/scope.h"

/* An identifier that is taken for a name of another spelling. */
typedef struct Capture {
    const Form *identifier;
    const Symbol *captor;
    bool has_warned;
} Capture;

static inline bool spellings_differ(const Symbol *left, const Symbol *right)
{
    return left != right && left != NULL && right != NULL;
}

void warn_of_capture(Expander *expander, Capture *capture);
/* Warns if the identifier, as it is spelled, has a binding here, or once it gets one at top level. */
void check_capture(Expander *expander, Capture *capture);

void check_respelled_use(Expander *expander, const Form *identifier, Binding *binding);

/* The identifier has been found to mean the binding. */
static inline void check_use(Expander *expander, const Form *identifier, Binding *binding)
{
    if (LIKELY(identifier->spelling == binding->spelling)) {
        binding->is_used_in_a_scope |= expander->scope.depth > 0;
    } else if (spellings_differ(identifier->spelling, binding->spelling) && !binding->has_warned) {
        check_respelled_use(expander, identifier, binding);
    }
}

/* The identifier has the name of a macro's literal, but not its binding. */
void check_mismatch(Expander *expander, const Form *identifier, const Form *literal,
                    const Binding *literals_binding);

/* What a template inserts for a pattern variable that it spells in another way. With case kept it
 * would have inserted a name of its own, which matters if that comes to be bound. */
const Form *mark_stand_in(Expander *expander, const Form *matched, Capture *capture);
/* The identifier is about to be bound, as a variable, a keyword or a pattern variable. */
void check_binder(Expander *expander, const Form *identifier);

/* The name is about to be defined, and so to lose the binding that it has at the same level. */
void check_redefinition(Expander *expander, const Form *name, const Binding *binding,
                        bool as_keyword);

/* For the error that a name is bound twice. NULL unless the two are spelled differently. */
const char *hint_for_clash(const Form *identifier, const Symbol *earlier);
/* Likewise, where the earlier one is in the innermost scope. */
const char *hint_for_duplicate(Expander *expander, const Form *identifier);
