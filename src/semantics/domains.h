/* The domains of R5RS 7.2.2 that are sequences or functions. E is in value.h, and S in store.h.
 *
 * C has no closures, so an element of a function domain is a struct that holds the free variables
 * of one λ in the equations, and points to a `kind` that holds its body. None changes once made,
 * which is why a continuation can be entered any number of times. */
#pragma once

#include "semantics/names.h"
#include "semantics/syntax.h"
#include "semantics/value.h"

typedef struct Store Store;
typedef struct ExprCont ExprCont;
typedef struct CommandCont CommandCont;

/* ε* ∈ E* */
typedef struct Values {
    Value first;               /* NO_VALUE in ⟨⟩ */
    const struct Values *rest; /* NULL if the rest is ⟨⟩ */
} Values;

#define NO_VALUES ((Values){NO_VALUE, NULL})

static inline bool values_are_empty(Values sequence)
{
    return sequence.first == NO_VALUE;
}

/* ⟨ε⟩ */
static inline Values one_value(Value epsilon)
{
    return (Values){epsilon, NULL};
}

/* ⟨ε⟩ § ε* */
static inline Values values_prepend(Value epsilon, Values rest)
{
    return (Values){epsilon, values_are_empty(rest) ? NULL : NEW(Values, rest.first, rest.rest)};
}

/* ε* † 1 */
static inline Values values_rest(Values sequence)
{
    return sequence.rest == NULL ? NO_VALUES : *sequence.rest;
}

/* #ε* */
static inline size_t values_count(Values sequence)
{
    size_t count = !values_are_empty(sequence);
    for (const Values *rest = sequence.rest; rest != NULL; rest = rest->rest) {
        count++;
    }
    return count;
}

static inline Values values_from_array(size_t count, const Value *array)
{
    Values sequence = NO_VALUES;
    while (count > 0) {
        sequence = values_prepend(array[--count], sequence);
    }
    return sequence;
}

static inline void values_to_array(Values sequence, Value *array)
{
    for (; !values_are_empty(sequence); sequence = values_rest(sequence)) {
        *array++ = sequence.first;
    }
}

/* ρ ∈ U = Ide → L. NULL is the top-level environment, where each Variable is its own location. */
typedef struct Env {
    const struct Env *outer;
    const LambdaExp *lambda; /* whose parameters are bound here */
    Location locations;      /* α*: adjacent cells, one for each parameter */
} Env;

/* ω ∈ P = (F × F × P) + {root}, from R7RS 7.2.2. NULL is the root.
 * Two points are the same only if they have one address: an extent that is entered twice with the
 * same thunks is two extents. */
typedef struct Point {
    Value before;
    Value after;
    const struct Point *parent;
    size_t depth;
    /* What else holds within the extent, such as the current ports (procedures/world.h). The
     * equations only hand it down from the parent. */
    const struct Bindings *bindings;
} Point;

/* π* ∈ (P × F)*: thunks, each with the point that it runs at. NULL is ⟨⟩. */
typedef struct Path {
    const Point *omega;
    Value thunk;
    const struct Path *rest;
} Path;

/* κ ∈ K = E* → C. Each variant starts with this; continuations.h has those of the equations. */
typedef struct ContKind ContKind;

struct ExprCont {
    const ContKind *kind;
    const ExprCont *next; /* the continuation that it goes on to; NULL in the last */
    const Exp *exp;       /* where the machine is when it resumes; NULL to stay in place */
};

typedef void AwaitedVisitor(const Exp *awaited, void *context);

struct ContKind {
    Equation equation; /* the one that the λ stands in */
    CommandCont (*resume)(const void *self, Values epsilons);
    /* In a continuation `single ψ`, `resume` is resume_single and this is ψ. */
    CommandCont (*psi)(const void *self, Value epsilon);
    /* Visits the expressions whose values it waits for, innermost first. May be NULL. */
    void (*each_awaited)(const ExprCont *self, AwaitedVisitor *visit, void *context);
};

/* ψ ∈ E → C, which `single` makes into an expression continuation. */
typedef struct ValueCont {
    ExprCont kappa;
} ValueCont;

/* ψ ∈ L* → C. The equations have just one: λα*. (λρ′. C[[Γ*]] ρ′ (E[[E0]] ρ′ κ′)) (extends ρ I* α*) */
typedef struct LocationsCont {
    const struct Closure *closure; /* holds ρ, I*, Γ* and E0 */
    const ExprCont *kappa;         /* κ′ */
} LocationsCont;

/* θ ∈ C = S → A. Applying one to the store gives the next, until one is an answer. */
typedef struct CommandKind {
    Equation equation;
    CommandCont (*run)(const CommandCont *theta, Store *sigma); /* NULL in an answer */
} CommandKind;

struct CommandCont {
    const CommandKind *kind;
    const ExprCont *kappa; /* where it sends its values in the end */
    union {
        struct {
            const Exp *exp;
            const Env *rho;
        } eval;
        struct {
            Exps exps;
            const Env *rho;
        } operands;
        struct {
            Location alpha;
            Value epsilon;            /* only in `assign` */
            const CommandCont *theta; /* only in `assign` */
        } cell;
        struct {
            Value procedure;
            Values arguments;
        } call;
        struct {
            const Point *omega;
            Value thunk;
        } passage;
        struct {
            const Point *from; /* in `travel` */
            const Path *pis;   /* in `travelpath` */
            const struct Arrival *arrival;
        } journey;
        const struct CommandsToRun *commands;
        Values values;
        Phrase phrase;
        const void *other; /* the free variables of a variant from outside this folder */
    };
};

/* φ ∈ F = L × (E* → P → K → C). A procedure's address stands for its location. */
typedef struct Behaviour Behaviour;

struct Procedure {
    const Behaviour *behaviour;
};

#define ANY_NUMBER SIZE_MAX

/* What a message can say of a procedure. */
typedef struct Signature {
    const char *name;        /* may be NULL */
    size_t least;            /* arguments */
    size_t most;             /* or ANY_NUMBER */
    const LambdaExp *lambda; /* NULL unless a lambda expression made it */
} Signature;

struct Behaviour {
    CommandCont (*apply)(const Procedure *self, Values epsilons, const Point *omega,
                         const ExprCont *kappa);
    Signature (*signature)(const Procedure *self);
};

static inline Signature signature_of(Value procedure)
{
    return as_procedure(procedure)->behaviour->signature(as_procedure(procedure));
}

/* A: answers. The machine keeps the step that gave the answer, which has the details of an error. */
typedef enum AnswerKind {
    ANSWER_VALUES,
    ANSWER_WRONG,
    ANSWER_OUT_OF_FUEL,
    ANSWER_INTERRUPTED,
} AnswerKind;

typedef struct Answer {
    AnswerKind kind;
    Values values; /* of ANSWER_VALUES */
    Phrase phrase; /* of ANSWER_WRONG */
} Answer;
