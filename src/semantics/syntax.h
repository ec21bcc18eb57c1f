/* Abstract syntax (R5RS 7.2.1), which every language is translated to.
 *
 *   Exp → K | I | (E0 E*)
 *       | (lambda (I*) Γ* E0) | (lambda (I* . I) Γ* E0) | (lambda I Γ* E0)
 *       | (if E0 E1 E2) | (if E0 E1) | (set! I E)
 *
 * A tree never changes once it is built, and a lambda expression stands in one place only. */
#pragma once

#include "base/array.h"
#include "base/source.h"
#include "semantics/value.h"

typedef struct LambdaExp LambdaExp;

/* I ∈ Ide. An identifier is the one Variable that its binder and all its uses share, so two of the
 * same name are distinct and no translation can capture one. */
typedef struct Variable {
    const Symbol *name;
    const LambdaExp *binder; /* set by make_lambda; NULL for a top-level variable */
    uint32_t index;          /* among the binder's parameters */
    bool is_assigned;        /* some assignment to it has been built */
    bool is_provisional;     /* its definition may yet be taken back, which leaves it undefined */
    Value cell;              /* the location of a top-level variable */
} Variable;

typedef enum ExpKind {
    EXP_CONSTANT,
    EXP_VARIABLE,
    EXP_CALL,
    EXP_LAMBDA,
    EXP_IF,
    EXP_SET,
} ExpKind;

/* E ∈ Exp. In a user's program every node has a span in the user's text, even a node that a macro
 * or a desugaring made. In the prelude's procedures none has. */
typedef struct Exp {
    ExpKind kind;
    bool is_users;
    Span span;
} Exp;

/* E* and Γ*: the expressions items[from] ... items[count - 1]. Builders leave `from` at zero. */
typedef struct Exps {
    const Exp *const *items;
    uint32_t count;
    uint32_t from;
} Exps;

/* What a front end gathers for the builders. */
typedef ARRAY(const Exp *) ExpList;
typedef ARRAY(Variable *) VariableList;

/* UNDEFINED is a constant only as an operand of ((lambda (I*) ...) E*), as in the report's letrec. */
typedef struct ConstantExp {
    Exp exp;
    Value value;
} ConstantExp;

typedef struct VariableExp {
    Exp exp;
    Variable *variable;
} VariableExp;

typedef struct CallExp {
    Exp exp;
    Exps parts; /* ⟨E0⟩ § E* */
} CallExp;

struct LambdaExp {
    Exp exp;
    Variable *const *parameters; /* I*, and then I if has_rest */
    size_t required;             /* #I* */
    bool has_rest;
    Exps commands;      /* Γ* */
    const Exp *body;    /* E0 */
    const Symbol *name; /* for messages; may be NULL */
};

typedef struct IfExp {
    Exp exp;
    const Exp *test;
    const Exp *consequent;
    const Exp *alternate; /* NULL in (if E0 E1) */
} IfExp;

typedef struct SetExp {
    Exp exp;
    Variable *variable;
    const Exp *value;
    bool is_definition; /* written as a top-level `define`; the meaning is the same */
} SetExp;

/* It is top-level, and undefined, unless a lambda comes to bind it. */
Variable *make_variable(const Symbol *name);

/* The builders copy the arrays that they are given. */
Exps make_exps(size_t count, const Exp *const *items);
const Exp *make_constant(Span span, Value value);
const Exp *make_reference(Span span, Variable *variable);
const Exp *make_call(Span span, const Exp *callee, size_t count, const Exp *const *operands);
/* `count` includes the rest parameter. `body` is Γ* E0, so it is not empty. */
LambdaExp *make_lambda(Span span, size_t count, Variable *const *parameters, bool has_rest,
                       size_t body_count, const Exp *const *body);
const Exp *make_if(Span span, const Exp *test, const Exp *consequent, const Exp *alternate);
const Exp *make_assignment(Span span, Variable *variable, const Exp *value);
const Exp *make_definition(Span span, Variable *variable, const Exp *value);

static inline size_t parameter_count(const LambdaExp *lambda)
{
    return lambda->required + lambda->has_rest;
}

static inline bool exps_are_empty(Exps exps)
{
    return exps.from == exps.count;
}

static inline const Exp *exps_first(Exps exps)
{
    ASSERT(!exps_are_empty(exps));
    return exps.items[exps.from];
}

static inline Exps exps_rest(Exps exps)
{
    return (Exps){exps.items, exps.count, exps.from + 1};
}
