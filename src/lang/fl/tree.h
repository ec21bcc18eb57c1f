/* The form in which a program is analysed and lowered: FLK with its identifiers resolved, and with
 * curried calls of known procedures put back together.
 *
 *   resolve.c builds it, outcomes.c and strictness.c annotate it, and lower.c translates it. */
#pragma once

#include "lang/fl/term.h"
#include "semantics/syntax.h"

typedef struct Node Node;
typedef struct FlFunction FlFunction;

/* What is known of a variable at the point that the lowering has reached. */
typedef struct Facts {
    Variable *variable;
    bool is_evaluated; /* it cannot hold a thunk */
    Outcomes outcomes;
} Facts;

/* An FL variable. */
typedef struct Local {
    const Symbol *name;
    size_t mention_count;
    Outcomes ruled_out; /* by the tests around the point that resolve.c has reached */

    /* A parameter has an owner, and a variable of a letrec has a function or a value. */
    const FlFunction *owner;
    size_t position;
    FlFunction *function;
    Node *value;

    Outcomes outcomes;
    unsigned last_pass; /* of outcomes.c; zero in a variable of a letrec that nothing reaches */
    bool is_by_value;   /* callers evaluate the operand for this parameter */
    bool is_needed;     /* its function loops if it does */
    Facts known;
} Local;

typedef ARRAY(Local *) Locals;

enum {
    MOST_DEMANDED = 16
};

/* A few variables. Leaving some out only loses an optimisation. */
typedef struct Demanded {
    size_t count;
    const Local *items[MOST_DEMANDED];
} Demanded;

/* Nested procs, taken together. */
struct FlFunction {
    Span span;
    Locals parameters;
    Node *body;

    Outcomes outcomes;
    const struct Lead *lead;
    const Demanded *needs; /* NULL if it never ends, and so needs every variable */
    Locals by_value;       /* its parameters that are passed so, in the order of evaluation */
    bool is_being_lowered;
};

typedef ARRAY(FlFunction *) Functions;

typedef enum NodeKind {
    NODE_LITERAL, /* which may be a tree of pairs */
    NODE_VARIABLE,
    NODE_ERROR,
    NODE_PRIMOP,
    NODE_IF,
    NODE_PAIR,
    NODE_PROCEDURE, /* `function` as a value, which anything may call */
    NODE_APPLY,     /* of an unknown procedure to one operand */
    NODE_CALL,      /* of the function of `local`, with an operand for each parameter */
    NODE_LET,       /* likewise of `function`, which is called nowhere else */
    NODE_LETREC,    /* `locals` around one part */
} NodeKind;

/* A known function is never a value: a mention that is not a call becomes a procedure that calls it.
 * So every operand that can reach its parameters is in sight. */
struct Node {
    NodeKind kind;
    Outcomes outcomes;
    Span span;
    union {
        Value literal;
        struct {
            Local *local;
            Outcomes ruled_out; /* for this mention of a variable */
        };
        const Primop *primop;
        FlFunction *function;
        Locals locals;
        struct {
            const char *fault;
            const char *detail; /* may be NULL */
        };
    };
    ARRAY(Node *) parts;
};

/* Of a NODE_CALL or a NODE_LET. */
static inline FlFunction *callee_of(const Node *node)
{
    return node->kind == NODE_CALL ? node->local->function : node->function;
}

static inline bool may_go_wrong(const Node *node)
{
    return (node->outcomes & OUTCOME_ERROR) != 0;
}

/* What the lowering knows of a NODE_VARIABLE. */
static inline Facts knowledge_of(const Node *node)
{
    Facts known = node->local->known;
    known.outcomes &= node->outcomes;
    return known;
}

/* A free identifier is a standard identifier, if there is a library, or else an error. */
Node *fl_resolve(const Term *term, bool has_library);

/* Gives each node, variable and function that the program can reach a set that holds its every
 * outcome. Returns the functions that are called directly, callees first as far as may be. */
Functions fl_infer_outcomes(Node *root);

/* Whether the primitive of a NODE_PRIMOP may refuse the values of its operands. */
bool primop_may_refuse(const Node *node);

/* Decides which parameters are passed by value. */
void fl_analyse_strictness(Functions functions);

/* Whether Scheme's reader gives back the symbol from its name. */
bool fl_is_plain_symbol(const Symbol *symbol);
