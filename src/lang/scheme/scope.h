/* What identifiers mean, and the state of one expansion.
 *
 * Hygiene is by renaming (Clinger and Rees, "Macros That Work"). Each use of a macro inserts fresh
 * aliases for the identifiers of its template. An alias that the expansion binds is thereby distinct
 * from every other identifier, and one that it leaves free means what it meant where the macro was
 * defined. That place always encloses the use, so a depth is enough to name it. */
#pragma once

#include "base/stack.h"
#include "interpreter/interpreter.h"
#include "lang/scheme/forms.h"

#include <stdnoreturn.h>

typedef struct Expander Expander;
typedef struct Macro Macro;

/* What a keyword does where a definition or a transformer may stand. */
typedef enum Role {
    ROLE_EXPRESSION,
    ROLE_BEGIN,
    ROLE_DEFINE,
    ROLE_DEFINE_SYNTAX,
    ROLE_RULES,
    ROLE_PROCEDURE_MACRO,
    ROLE_REFUSAL, /* every use is a syntax error */
} Role;

/* A keyword that the expander itself knows. */
typedef struct Special {
    const char *name;
    Role role;
    uint32_t least; /* operands */
    size_t most;
    const char *usage;
    /* The form is a list with an allowed number of operands. */
    const Exp *(*expand)(Expander *expander, const Form *form);
    bool is_core; /* --core has it */
} Special;

static inline Role role_of(const Special *special)
{
    return special == NULL ? ROLE_EXPRESSION : special->role;
}

/* A keyword if it has `special` or `macro`, and otherwise a variable. A top-level name keeps its
 * variable while it is a keyword, in case it is defined again. */
typedef struct Binding {
    const Special *special;
    const Macro *macro;
    Variable *variable;
    uint32_t depth;  /* of its scope; zero at top level */
    bool is_defined; /* false for a top-level name that has only been mentioned */
    /* For folding.c. */
    bool is_as_in_library;
    bool is_used_in_a_scope; /* under its own spelling */
    bool has_warned;
    const Symbol *spelling; /* of its binder, or NULL if that is not known */
    /* For messages. In a local binding, the one made before it. In a top-level name that is not
     * defined, the latest local binding around `mention`. */
    const struct Binding *nearby;
    const Exp *mention; /* its latest definition, or else its first use */
} Binding;

static inline bool binding_is_keyword(const Binding *binding)
{
    return binding->special != NULL || binding->macro != NULL;
}

typedef enum ToplevelKind {
    TOPLEVEL_PROGRAM, /* (interaction-environment) */
    TOPLEVEL_REPORT,  /* (scheme-report-environment 5) */
    TOPLEVEL_NULL,    /* (null-environment 5) */
    TOPLEVEL_LIBRARY, /* the prelude's own, from which the others copy */
    TOPLEVEL_KIND_COUNT,
} ToplevelKind;

typedef struct Toplevel {
    Opaque opaque; /* as a value, it is an environment specifier of section 6.5 */
    ToplevelKind kind;
    Interpreter *interpreter;
    Table bindings;              /* from a Symbol; it has every name that is defined */
    Table dormant;               /* from a Symbol to a Weak for its binding; see mentions.c */
    size_t next_review;          /* a count of `bindings` */
    struct Spellings *spellings; /* what folding.c keeps; made on first use */
    bool has_procedure_macros;   /* expanding a form may run the program's own code */
    bool allows_unquoted;        /* () and vectors evaluate to themselves */
} Toplevel;

extern const OpaqueType environment_type;

Toplevel *toplevel_of(Interpreter *interpreter, ToplevelKind kind);
/* Every name has one. To define it, do not look up another name in between. */
Binding *toplevel_binding(Toplevel *toplevel, const Symbol *name);

typedef struct Scope {
    Toplevel *toplevel;
    uint32_t depth; /* the number of local scopes around it */
} Scope;

typedef struct Alias {
    Form identifier; /* whose `alias` is this */
    const Form *original;
    const Scope *scope; /* of the macro's definition */
} Alias;

/* The bindings of one key in the open scopes, outermost first. */
typedef ARRAY(Binding *) Shadowing;

/* An assignment to a top-level variable that had no definition when it was expanded. */
typedef struct EarlyAssignment {
    SetExp *assignment;
    const Binding *binding;
} EarlyAssignment;

/* What a top-level name meant before a definition that may yet be rejected. */
typedef struct Change {
    Binding *binding;
    const struct Former *former; /* NULL if it meant nothing */
} Change;

/* What has been spent on the present top-level form. Whether its macros stop cannot be decided, so
 * both time and memory are limited. */
typedef struct Effort {
    size_t input_size; /* of the form, in characters: a large one may take more memory */
    uint64_t work;     /* looking at a form is 1, and making one is WORK_TO_MAKE */
    uint64_t work_reviewed;
    size_t heap_at_first_review;
} Effort;

/* A failure abandons an expander. Only its `changes` need undoing. */
struct Expander {
    Scope scope;
    Table locals;             /* from an identifier's key to its Shadowing */
    ARRAY(Shadowing *) trail; /* one entry for each local binding, oldest first */
    size_t nesting;
    Effort effort;
    const Form *latest_use;    /* of a macro, if any */
    const Form *foreign_call;  /* the innermost one around here of another dialect's keyword */
    const Exp *latest_literal; /* of the parts of a quasiquotation that have nothing to evaluate */
    ARRAY(EarlyAssignment) early_assignments;
    ARRAY(Change) changes;
    size_t changes_before_form;
    Table stand_ins; /* for folding.c */
};

static inline const Options *expander_options(const Expander *expander)
{
    return &expander->scope.toplevel->interpreter->options;
}

/* NULL if there is none. */
const Binding *latest_local(const Expander *expander);
void enter_scope(Expander *expander);
void leave_scope(Expander *expander);
/* A new binding in the innermost scope, for the caller to fill in; or NULL if it has one already. */
Binding *bind_local(Expander *expander, const Form *identifier);

/* NULL if the identifier is free in the scope. */
Binding *resolve_local(Expander *expander, const Form *identifier, Scope scope);
/* Likewise, as if case had been kept. */
Binding *resolve_local_as_spelled(Expander *expander, const Form *identifier);
Binding *resolve(Expander *expander, const Form *identifier);

/* Fails with STATUS_SYNTAX. The hint may be NULL. */
noreturn void fail_syntax(const Expander *expander, Span span, const char *hint, const char *format,
                          ...) PRINTF_LIKE(4);

enum {
    WORK_TO_MAKE = 8,
    WORK_BETWEEN_REVIEWS = 500000,
};

noreturn void fail_endless(const Expander *expander, Span span);
/* Keeps the heap near what is in use, while a large source is expanded. */
void limit_garbage(Span span);
/* Fails if the effort has passed a limit. */
void review_effort(Expander *expander, Span span);

static inline void charge(Expander *expander, Span span, size_t work)
{
    expander->effort.work += work;
    if (UNLIKELY(expander->effort.work - expander->effort.work_reviewed > WORK_BETWEEN_REVIEWS)) {
        review_effort(expander, span);
    }
}

/* Goes one expression deeper. The caller decrements `nesting` when it comes back. */
static inline void descend(Expander *expander, Span span)
{
    if (++expander->nesting > EXPANSION_DEPTH_LIMIT) {
        fail_endless(expander, span);
    }
    check_stack(span);
}
