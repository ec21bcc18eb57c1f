/* A core expression as a tree of the shapes that have fused clauses. */
#pragma once

#include "base/array.h"
#include "base/table.h"
#include "semantics/syntax.h"

typedef struct Shape Shape;
typedef struct Function Function;

/* A variable that a lambda binds. */
typedef struct LocalBinding {
    size_t references;
    /* It is assigned or starts undefined, so it needs a location of its own. Any other variable is
     * just its value, which frames and closures may copy. */
    bool is_boxed;
    Function *function; /* the lambda that SHAPE_LETREC binds it to */
    Function *owner;    /* the function in whose frame it lives */
    /* From the start of that frame. It depends only on the tree, so all compilations agree. */
    uint32_t slot;
} LocalBinding;

struct Function {
    const LambdaExp *lambda; /* NULL for a top-level expression */
    LocalBinding **parameters;
    size_t count;
    Shape *body; /* NULL in a top-level definition: compile_code recognises that afresh */

    /* Every call of it is a tail call from its letrec, so it needs no closure and no frame. */
    bool is_loop;
    size_t tail_calls;
    struct Label *label; /* of a loop, in the compilation under way */

    Function *outer;
    ARRAY(LocalBinding *) captured;
    Table capture_numbers; /* from a Binding to its index in `captured`, plus one */
    struct Code *code;
};

typedef enum ShapeKind {
    SHAPE_CONSTANT,
    SHAPE_LOCAL,      /* binding */
    SHAPE_GLOBAL,     /* variable */
    SHAPE_SET_LOCAL,  /* binding; parts: the value */
    SHAPE_SET_GLOBAL, /* variable; parts: the value */
    SHAPE_IF,         /* parts: test, consequent, alternate */
    SHAPE_SEQUENCE,   /* parts: commands, then the last expression */
    SHAPE_LET,        /* bindings; parts: an initial value for each, then the body */
    SHAPE_LETREC,     /* bindings, each with its function; parts: the body */
    SHAPE_LAMBDA,     /* function */
    SHAPE_CALL,       /* parts: operator, operands */
} ShapeKind;

struct Shape {
    ShapeKind kind;
    const Exp *exp; /* what it stands for */
    Shape **parts;
    size_t count;
    union {
        Value constant;
        LocalBinding *binding;
        Variable *variable;
        Function *function;
        struct {
            LocalBinding **bindings;
            size_t binding_count;
        };
    };
};

/* A function of no arguments whose body is Γ* E0. Unless `may_skip_calls`, every application of the
 * program stays a call, so that it can be counted. */
Function *recognise_program(Exps exps, bool may_skip_calls);
Function *recognise_procedure(const LambdaExp *lambda, bool may_skip_calls);

static inline const Exp *last_exp_of(const Function *function)
{
    return function->body != NULL ? function->body->exp : function->lambda->body;
}

static inline Shape *last_part(const Shape *shape)
{
    return shape->parts[shape->count - 1];
}
