/* The auxiliary functions of R5RS 7.2.4 that the semantic functions use, in the report's order.
 * `new` and `update` are in store.h, `permute` in order.h, and the procedures in procedures.h.
 * A function whose result is in C only builds it: nothing happens until the machine runs it. */
#pragma once

#include "semantics/continuations.h"

/* Which member of CommandCont each kind of step uses. */
extern const CommandKind wrong_kind;     /* phrase */
extern const CommandKind resume_kind;    /* values */
extern const CommandKind hold_kind;      /* cell */
extern const CommandKind assign_kind;    /* cell */
extern const CommandKind tievals_kind;   /* call: the closure and its arguments */
extern const CommandKind applicate_kind; /* call */

/* κ ε* */
static inline CommandCont resume(const ExprCont *kappa, Values epsilons)
{
    return (CommandCont){&resume_kind, kappa, .values = epsilons};
}

Location lookup(const Env *rho, Variable *identifier);
const Env *extends(const Env *rho, const LambdaExp *identifiers, Location alphas);
CommandCont wrong(Phrase phrase);

/* send = λεκ. κ⟨ε⟩   (It is inline so as not to collide with the C library's `send`.) */
static inline CommandCont send(Value epsilon, const ExprCont *kappa)
{
    return resume(kappa, one_value(epsilon));
}

const ExprCont *single(const ValueCont *psi);
CommandCont resume_single(const void *self, Values epsilons);
CommandCont hold(Location alpha, const ExprCont *kappa);
CommandCont assign(Location alpha, Value epsilon, CommandCont theta);
CommandCont tievals(LocationsCont psi, Values epsilons);
CommandCont tievalsrest(LocationsCont psi, Values epsilons, size_t nu);
Values dropfirst(Values sequence, size_t count);
Values takefirst(Values sequence, size_t count);
bool truish(Value epsilon);
CommandCont applicate(Value epsilon, Values epsilons, const ExprCont *kappa);

typedef CommandCont OneArgument(Value epsilon, const ExprCont *kappa);
typedef CommandCont TwoArguments(Value epsilon1, Value epsilon2, const ExprCont *kappa);
typedef CommandCont ThreeArguments(Value epsilon1, Value epsilon2, Value epsilon3,
                                   const ExprCont *kappa);
CommandCont onearg(OneArgument *zeta, Values epsilons, const ExprCont *kappa);
CommandCont twoarg(TwoArguments *zeta, Values epsilons, const ExprCont *kappa);
CommandCont threearg(ThreeArguments *zeta, Values epsilons, const ExprCont *kappa);
